import { type PointMap, ADDRESSES_PER_TYPE, type RelatedProfile } from '@gwanje/protocol';
import type { LinkConfig, OrderRequest } from '../driver';
import { seededRandom } from '../random';
import { ids, linkConfig, LinkTestRig } from './link-test-rig';

const FIRST_PLACES: Partial<Record<RelatedProfile, number>> = {
  'ktcs-2': 1,
  'ktcs-1': ADDRESSES_PER_TYPE + 1,
};

export const control = (id: number): OrderRequest => ({ type: 'control', code: 3, id, state: 1 });

/** A link whose point map has a cell for each element's state byte, and a control for each ID below 200. */
export function pointMapConfig(
  profile: RelatedProfile,
  elements = 4,
  more: Partial<LinkConfig> = {},
): LinkConfig {
  const first = FIRST_PLACES[profile] ?? 0;
  const chart: PointMap = {
    indications: ids(elements).map((id) => ({ at: first + id, shows: { id, mask: 0xff, whenSet: 0xff } })),
    controls: ids(profile === 'ifc' || profile === 'ktcs-1' ? 0 : 200).map((id) => ({
      ...(first ? { at: id + 1 } : { at: id >> 3, bit: id & 7 }),
      control: { code: 3, id, state: 1 },
    })),
    elements: ids(elements).map((id) => [id, 0]),
    twcs: [2],
  };
  const stations = [{ code: 'A', elementIds: ids(elements) }];
  return linkConfig(profile, { stations, terms: { settings: {}, modeId: 0, chart }, ...more });
}

export const withSettings = (config: LinkConfig, settings: Record<string, number>): LinkConfig => ({
  ...config,
  terms: { ...config.terms!, settings },
});

/** Runs a minute of loss, corruption, noise, delay and broken lines, and then 15 s without faults. */
export function runFaultStorm(config: LinkConfig, seed: number) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const rig = new LinkTestRig(config);
  const lines = config.lines.standby ? (['main', 'standby'] as const) : (['main'] as const);
  const { elementIds } = config.stations[0]!;
  const submitted: string[] = [];
  rig.cable = ({ bytes }) => {
    const at = below(bytes.length);
    const faults = [
      // TCP never loses a whole frame, and Type II could not detect it.
      config.profile === 'ktcs-2' ? [{ bytes }] : [],
      [{ bytes: bytes.with(at, bytes[at]! ^ (1 << below(8))) }],
      [{ bytes, delayMs: below(2500) }],
      [{ bytes: Uint8Array.from({ length: 1 + below(8) }, () => below(256)) }, { bytes }],
      [{ bytes: bytes.subarray(0, Math.max(at, 1)) }],
    ];
    return (
      faults[below(100)] ?? [
        { bytes: bytes.subarray(0, at) },
        { bytes: bytes.subarray(at), delayMs: below(20) },
      ]
    );
  };
  while (rig.nowMs < 60_000) {
    const line = lines[below(lines.length)]!;
    if (random() < 0.5) rig.change(elementIds[below(elementIds.length)]!, below(256));
    if (random() < 0.2) submitted.push(rig.submit(control(submitted.length)));
    if (random() < 0.003) rig.end.port().restart();
    if (random() < 0.003) rig.disconnect(line);
    if (random() < 0.1) rig.connect(line);
    rig.run(100);
  }
  rig.cable = ({ bytes }) => [{ bytes }];
  for (const line of lines) rig.connect(line);
  rig.run(15_000);
  const acted = rig.fields[0]!.acted.map((each) => (each.type === 'control' ? each.id : -1));
  const controls = submitted.map((id, index) => ({
    history: rig.deliveries(id).join(' '),
    times: acted.filter((each) => each === index).length,
  }));
  return { rig, controls };
}
