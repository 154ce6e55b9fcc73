import { BYTE_ORDERS, CRC_VARIANTS, DEFAULT_DIALECT, type Profile } from '@gwanje/protocol';
import type { LineName } from '../driver';
import { seededRandom } from '../random';
import { ids, linkConfig, Rig, type Cable } from './rig';
import { Witness, type Log } from './witness';

const STORM_MS = 120_000;
/** Five stations' recovery polls in turn, and their start-ups on a slow line. */
const SETTLE_MS = 20_000;
const PERIODIC_SCAN_WITHIN_MS = 65_000;
const STEP_MS = 100;
const POLLED: Profile[] = ['ctc-ldts', 'ldts-eis', 'concentrator'];

/** What a station does with a repeated sequence number. Undefined is our reading: it repeats its last reply. */
const TEMPERS = [undefined, 'forget', 'nak'] as const;

/** The counts are of the time of faults alone. */
export interface Outcome {
  exchanges: number;
  controls: number;
  retransmissions: number;
  failures: number;
  swaps: number;
  /** From the end of the faults until every picture equalled its field for good. */
  settledMs: number;
}

/** One link through two minutes of faults and then calm. The seed decides everything. Throws on a broken promise. */
export function simulate(seed: number, log?: Log, profiles = POLLED): Outcome {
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
  const tempers = stations.map(() => pick(TEMPERS));
  // The picture must mend because the master noticed, so there is no periodic scan. But a forgetful station
  // can answer a doubled poll with changes in a frame that is then lost, and nothing else can find those.
  const forgetful = tempers.includes('forget');
  const baseScanMs = forgetful ? undefined : Infinity;
  const rig = new Rig(linkConfig(profile, { stations, dialect, lines, baseScanMs }));
  const lineNames = Object.keys(lines) as LineName[];
  tempers.forEach((onRepeat, index) => rig.end.port(index).misbehave({ onRepeat }));
  const witness = new Witness(rig, log);

  const rate = pick([0.005, 0.02, 0.06]);
  /** Until when nothing passes, by line and direction. */
  const deadUntil = new Map<string, number>();
  const noise = () => Uint8Array.from({ length: 1 + below(12) }, () => pick([2, 3, below(256)]));
  const stormy: Cable = ({ line, to, bytes }) => {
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
        witness.duplicatedAtMs.push(rig.nowMs);
        return [{ bytes }, { bytes, delayMs: below(50) }];
      case 4:
        return [{ bytes: noise() }, { bytes }];
      case 5:
        return [{ bytes: bytes.subarray(0, at) }];
      default:
        return [{ bytes: bytes.subarray(0, at) }, { bytes: bytes.subarray(at), delayMs: 1 + below(20) }];
    }
  };

  rig.cable = stormy;
  while (rig.nowMs < STORM_MS) {
    const index = below(stations.length);
    const { code, elementIds } = stations[index]!;
    const line = pick(lineNames);
    const changes = random() < 0.002 ? 400 : below(2);
    for (let count = 0; count < changes; count++) rig.change(pick(elementIds), below(256), index);
    if (random() < 0.1) witness.submitControl(code);
    if (random() < 0.001) rig.end.port(index).restart();
    if (random() < 0.0005) witness.restartMaster();
    if (random() < 0.002) rig.disconnect(line);
    if (random() < 0.05) rig.connect(line);
    if (random() < 0.002)
      for (const to of pick([['master'], ['station'], ['master', 'station']]))
        deadUntil.set(line + to, rig.nowMs + below(12_000));
    if (profile === 'ctc-ldts' && random() < 0.002) rig.submit({ type: 'changeover', system: pick([1, 2]) });
    rig.run(STEP_MS);
  }

  const tally = witness.tallySoFar();
  rig.cable = ({ bytes }) => [{ bytes }];
  for (const line of lineNames) rig.connect(line);
  let settledMs = 0;
  const limitMs = forgetful ? PERIODIC_SCAN_WITHIN_MS : SETTLE_MS;
  for (let calmMs = 0; calmMs < Math.min(settledMs + SETTLE_MS, limitMs); calmMs += STEP_MS) {
    if (witness.wrongPicture()) settledMs = calmMs + STEP_MS;
    rig.run(STEP_MS);
  }
  witness.conclude();
  return { ...tally, settledMs };
}

/** The same, with the seed in any error. */
export function simulateOrExplain(seed: number, log?: Log): Outcome {
  try {
    return simulate(seed, log);
  } catch (cause) {
    throw new Error(`${(cause as Error).message}\nReplay it with: npm run proof -- --seed ${seed}`, {
      cause,
    });
  }
}
