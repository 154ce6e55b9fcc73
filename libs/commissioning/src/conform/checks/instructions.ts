import { localTime } from '@gwanje/link';
import { decodeLdtsStatus, type SystemNo, type TrainNumberChange } from '@gwanje/protocol';
import { isTrack } from '@gwanje/territory';
import { assertConforms, type ConformanceCheck, ConformanceError, pass, skip } from '../check';
import type { StationUnderTest } from '../station-under-test';

const RECOVERY_TIMEOUT_MS = 30_000;

const onlineSystem = ({ ldtsStatus = 0 }: StationUnderTest): SystemNo =>
  decodeLdtsStatus(ldtsStatus).system2Online ? 2 : 1;
const otherSystem = (system: SystemNo): SystemNo => (system === 1 ? 2 : 1);

/** An LDTS may be silent during a changeover or reset, so this repeats the start-up until it answers. */
async function waitForRecovery(target: StationUnderTest, condition: () => boolean): Promise<boolean> {
  const { main, link } = target;
  const untilMs = main.analyser.port.now() + RECOVERY_TIMEOUT_MS;
  return main.provoke(async () => {
    while (main.analyser.port.now() < untilMs) {
      try {
        await main.initialise();
        await main.scanAll();
        if (condition()) return true;
      } catch (error) {
        if (!(error instanceof ConformanceError)) throw error;
      }
      await main.idle(link.pollMs);
    }
    return false;
  });
}

/** The other messages of 3.5.1 that ask a station to do something. */
export const INSTRUCTION_CHECKS: readonly ConformanceCheck[] = Object.freeze<ConformanceCheck[]>([
  {
    id: 'clock',
    clause: '3.5.1 4',
    bench: true,
    async run({ main, timeZone }) {
      await main.request({ type: 'clock', time: localTime(Date.now(), timeZone) });
      return pass("It was acknowledged. No message reads a station's clock, so look at it there.");
    },
  },
  {
    id: 'train-numbers',
    clause: '3.5.1 5',
    bench: true,
    async run({ main, station }) {
      const tracks = station.elements.filter(isTrack);
      const [first, second = first] = tracks.toSorted((a, b) => Number(b.boundary) - Number(a.boundary));
      if (!first || !second) return skip('The station has no track.');
      const changes: TrainNumberChange[] = [
        { action: 'insert', number: 'T9901', trackId: first.id },
        { action: 'modify', number: 'T9901', to: 'T9902' },
        { action: 'insert', number: 'T9903', trackId: second.id },
        { action: 'exchange', number: 'T9902', with: 'T9903' },
        { action: 'delete', number: 'T9902' },
        { action: 'delete', number: 'T9903' },
      ];
      for (const change of changes) await main.request({ type: 'trainNumber', change });
      return pass('All four kinds were acknowledged.');
    },
  },
  {
    id: 'tde',
    clause: '3.5.1 8',
    profiles: ['ctc-ldts'],
    bench: true,
    async run({ main, station }) {
      const current = {
        destination: 1,
        trainClass: 1,
        arrival: { hour: 8, minute: 5 },
        departure: { hour: 8, minute: 6 },
      };
      await main.request({
        type: 'tde',
        tde: { dtsNo: station.dtsNo ?? 0, type: 'display', platform: 1, current },
      });
      return pass('A display request for platform 1 was acknowledged.');
    },
  },
  {
    id: 'changeover',
    clause: '3.5.1 7, 3.5.2 7',
    profiles: ['ctc-ldts'],
    bench: true,
    async run(target) {
      const before = onlineSystem(target);
      if (decodeLdtsStatus(target.ldtsStatus ?? 0)[`system${otherSystem(before)}Failed`])
        return skip(`System ${otherSystem(before)} has failed, so there is nothing to change over to.`);
      for (const system of [otherSystem(before), before]) {
        await target.main.request({ type: 'changeover', system });
        assertConforms(
          await waitForRecovery(target, () => onlineSystem(target) === system),
          `System ${system} did not come on-line.`,
        );
      }
      return pass(`It changed over to system ${otherSystem(before)}, and back.`);
    },
  },
  {
    id: 'remote-reset',
    clause: '3.5.1 9',
    profiles: ['ctc-ldts'],
    bench: true,
    async run(target) {
      const system = otherSystem(onlineSystem(target));
      await target.main.request({ type: 'reset', system });
      assertConforms(
        await waitForRecovery(target, () => true),
        'The LDTS did not answer again after the reset.',
      );
      return pass(`The reset of standby system ${system} was acknowledged, and the link works.`);
    },
  },
]);
