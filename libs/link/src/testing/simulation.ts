import type { LineName } from '@gwanje/contract';
import { BYTE_ORDERS, CRC_VARIANTS, DEFAULT_DIALECT, type Profile } from '@gwanje/protocol';
import { seededRandom } from '../random';
import { InvariantChecker, type SimulationLog } from './invariant-checker';
import { type Cable, ids, linkConfig, LinkTestRig } from './link-test-rig';

const STORM_MS = 120_000;
/** Long enough for five stations' recovery polls and start-ups on a slow line. */
const SETTLE_MS = 20_000;
const PERIODIC_SCAN_TIMEOUT_MS = 65_000;
const STEP_MS = 100;
const POLLED: Profile[] = ['ctc-ldts', 'ldts-eis', 'concentrator'];

/** What a station does with a repeated sequence number. Undefined is our reading: it repeats its last reply. */
const REPEAT_BEHAVIOURS = [undefined, 'forget', 'nak'] as const;

/** The counts cover only the time with faults. */
interface SimulationOutcome {
  exchanges: number;
  controls: number;
  retransmissions: number;
  failures: number;
  swaps: number;
  /** From the end of the faults until every picture equalled its field for good. */
  settledMs: number;
}

/** Runs one link through two minutes of seeded faults and then lets it settle. Throws if an invariant is broken. */
export function simulate(seed: number, log?: SimulationLog, profiles = POLLED): SimulationOutcome {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)]!;

  const profile = pick(profiles);
  const line = { baud: pick([undefined, undefined, 9600, 19_200]) };
  const stations = ids(profile === 'concentrator' ? 1 + below(5) : 1).map((index) => ({
    code: 'ABCDE'[index]!,
    stationNo: profile === 'concentrator' ? index + 1 : undefined,
    elementIds: ids(pick([8, 40, 130, 620]), pick([0, 1, 250])),
  }));
  const dialect = { ...DEFAULT_DIALECT, crc: pick(CRC_VARIANTS), byteOrder: pick(BYTE_ORDERS) };
  const lines = pick([{ main: line }, { main: line, standby: line }]);
  const onRepeats = stations.map(() => pick(REPEAT_BEHAVIOURS));
  // The master must notice missed changes itself, so there is no periodic scan. The exception is a station that
  // forgets: it can answer a duplicated poll with changes in a frame that is then lost, and only a scan finds those.
  const forgetful = onRepeats.includes('forget');
  const baseScanMs = forgetful ? undefined : Infinity;
  const rig = new LinkTestRig(linkConfig(profile, { stations, dialect, lines, baseScanMs }));
  const lineNames = Object.keys(lines) as LineName[];
  onRepeats.forEach((onRepeat, index) => rig.end.port(index).misbehave({ onRepeat }));
  const checker = new InvariantChecker(rig, log);

  const rate = pick([0.005, 0.02, 0.06]);
  /** Until when nothing passes, by line and direction. */
  const deadUntil = new Map<string, number>();
  const noise = () => Uint8Array.from({ length: 1 + below(12) }, () => pick([2, 3, below(256)]));
  const faultyCable: Cable = ({ line, to, bytes }) => {
    if ((deadUntil.get(line + to) ?? 0) > rig.nowMs) return [];
    const at = below(bytes.length);
    switch (Math.floor(random() / rate)) {
      case 0:
        return [];
      case 1:
        return [{ bytes: bytes.with(at, bytes[at]! ^ (1 << below(8))) }];
      case 2:
        return [{ bytes, delayMs: below(3000) }];
      case 3:
        checker.duplicatedAtMs.push(rig.nowMs);
        return [{ bytes }, { bytes, delayMs: below(50) }];
      case 4:
        return [{ bytes: noise() }, { bytes }];
      case 5:
        return [{ bytes: bytes.subarray(0, at) }];
      default:
        return [{ bytes: bytes.subarray(0, at) }, { bytes: bytes.subarray(at), delayMs: 1 + below(20) }];
    }
  };

  rig.cable = faultyCable;
  while (rig.nowMs < STORM_MS) {
    const index = below(stations.length);
    const { code, elementIds } = stations[index]!;
    const line = pick(lineNames);
    const changes = random() < 0.002 ? 400 : below(2);
    for (let count = 0; count < changes; count++) rig.change(pick(elementIds), below(256), index);
    if (random() < 0.1) checker.submitControl(code);
    if (random() < 0.001) rig.end.port(index).restart();
    if (random() < 0.0005) checker.restartMaster();
    if (random() < 0.002) rig.disconnect(line);
    if (random() < 0.05) rig.connect(line);
    if (random() < 0.002)
      for (const to of pick([['master'], ['station'], ['master', 'station']]))
        deadUntil.set(line + to, rig.nowMs + below(12_000));
    if (profile === 'ctc-ldts' && random() < 0.002) rig.submit({ type: 'changeover', system: pick([1, 2]) });
    rig.run(STEP_MS);
  }

  const tally = checker.tallySoFar();
  rig.cable = ({ bytes }) => [{ bytes }];
  for (const line of lineNames) rig.connect(line);
  let settledMs = 0;
  const limitMs = forgetful ? PERIODIC_SCAN_TIMEOUT_MS : SETTLE_MS;
  for (let calmMs = 0; calmMs < Math.min(settledMs + SETTLE_MS, limitMs); calmMs += STEP_MS) {
    if (checker.wrongPicture()) settledMs = calmMs + STEP_MS;
    rig.run(STEP_MS);
  }
  checker.conclude();
  return { ...tally, settledMs };
}

/** Like `simulate`, but an error says how to replay the seed. */
export function simulateOrExplain(seed: number, log?: SimulationLog): SimulationOutcome {
  try {
    return simulate(seed, log);
  } catch (cause) {
    throw new Error(`${(cause as Error).message}\nReplay it with: npm run proof -- --seed ${seed}`, {
      cause,
    });
  }
}
