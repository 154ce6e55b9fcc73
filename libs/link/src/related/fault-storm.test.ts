import { expect, test } from 'vitest';
import { ids } from '../testing/link-test-rig';
import { pointMapConfig, runFaultStorm } from '../testing/point-map';

const SEEDS = Number(process.env.STORM_SEEDS ?? 3);

test.each(['ktcs-2', 'ktcs-1', 'ifc', 'a-type', 'b-type'] as const)(
  '%s: through a storm no control is acted on twice or after being dropped, and then the picture is right',
  (profile) => {
    let [acted, damaged] = [0, 0];
    for (const seed of ids(SEEDS, 1)) {
      const lines = profile === 'ifc' && seed % 2 ? { main: {}, standby: {} } : { main: {} };
      const elements = seed % 3 ? 6 : ({ 'b-type': 30, ifc: 251 }[profile as string] ?? 300);
      const { rig, controls } = runFaultStorm(pointMapConfig(profile, elements, { lines }), seed);
      expect(rig.pictures.get('A'), `seed ${seed}`).toEqual(rig.fields[0]!.states);
      const misreported = controls.filter(
        ({ history, times }) => times > (history.startsWith('sent ') ? 1 : 0) || history === 'sent',
      );
      expect(misreported, `seed ${seed}`).toEqual([]);
      acted += controls.filter(({ times }) => times === 1).length;
      damaged += rig.driver.counters().main!.discardedBytes;
    }
    expect([acted > 20, damaged > 0]).toEqual([profile !== 'ifc' && profile !== 'ktcs-1', true]);
  },
);
