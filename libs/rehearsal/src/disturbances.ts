import { UserError } from '@gwanje/texts';
import { trainNumberKey } from '@gwanje/contract';
import { seededRandom } from '@gwanje/link';
import type { TrainWorking } from '@gwanje/simulator';
import { parseDayTime, type Territory } from '@gwanje/territory';
import { parse } from 'yaml';
import { z } from 'zod';
import type { Harness } from './harness';

const MINUTE_MS = 60_000;

const name = z.string().trim().normalize('NFC').min(1);
const amount = (min: number, max: number): z.ZodType<number> =>
  z.string().trim().min(1).transform(Number).pipe(z.number('must be a number').min(min).max(max));
const minutes = amount(0, 1440);
const randomly = z.strictObject({ percent: amount(0, 100), meanMin: minutes }).optional();
const list = <Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> =>
  z.preprocess((given) => given || [], z.array(item).max(10_000));

const schema = z.strictObject({
  delays: list(z.strictObject({ train: name, station: name.optional(), min: minutes })),
  faults: list(
    z.strictObject({
      at: z.string().transform(parseDayTime).pipe(z.number('must be a time like 08:05')),
      forMin: minutes,
      station: name,
      element: name.optional(),
      fault: name,
    }),
  ),
  lateStarts: randomly,
  longStops: randomly,
  detectionFaults: z.strictObject({ everyMin: amount(0.5, 1440) }).optional(),
});

/** What goes wrong during a rehearsal. */
export type Disturbances = z.output<typeof schema>;

export const UNDISTURBED: Disturbances = { delays: [], faults: [] };

/** The random detection faults, and how long each lasts. The interlocking indicates only the first two as faults. */
const DETECTION_FAULTS = [
  ['falseDrop', 40_000],
  ['falseRestore', 2000],
  ['noDetection', 1000],
  ['noDetection', 90_000],
] as const;

export function readDisturbances(path: string, text: string, { timetable }: Territory): Disturbances {
  const given = parseYaml(path, text);
  if (!given) throw new UserError(`${path} is empty: it names no delay and no fault`);
  const { data, error } = schema.safeParse(given);
  const faults =
    error?.issues.map(({ path: at, message }) => `${z.core.toDotPath(at) || 'the file'}: ${message}`) ?? [];
  for (const [index, { train, station }] of data?.delays.entries() ?? []) {
    const trains =
      timetable?.trains.filter(
        ({ number, code }) => trainNumberKey(number) === trainNumberKey(train) || code === train,
      ) ?? [];
    if (trains.length === 0) faults.push(`delays[${index}]: the timetable has no train ${train}`);
    else if (
      station &&
      !trains.some(({ calls }) => calls.some((call) => call.station === station && call.stops))
    )
      faults.push(`delays[${index}]: train ${train} does not stop at ${station}`);
  }
  if (!data || faults.length > 0) throw new UserError(faults.map((fault) => `${path}: ${fault}`).join('\n'));
  return data;
}

function parseYaml(path: string, text: string): unknown {
  try {
    // Every value is read as text, so that train 0101 and switch 21 stay as they are written.
    return parse(text.replace(/\r\n?/g, '\n'), { schema: 'failsafe', logLevel: 'error' });
  } catch (error) {
    throw new UserError(`${path}: ${(error as Error).message.split(/:?\n/)[0]}`);
  }
}

/** Returns a function for how long a train is delayed before it appears or, given a call's index, at that call. */
export function delaysOf(
  { delays, lateStarts, longStops }: Disturbances,
  seed: number,
): (working: TrainWorking, call?: number) => number {
  const random = seededRandom(seed);
  return ({ plan, formed }, call) => {
    const here = call === undefined ? undefined : plan.calls[call];
    if (here && !here.stops) return 0;
    const atItsStart = formed ? call === 0 : call === undefined;
    const chance = atItsStart ? lateStarts : here && longStops;
    const drawn = chance && random() * 100 < chance.percent ? -Math.log(1 - random()) * chance.meanMin : 0;
    const listed = delays.filter(
      ({ train, station }) =>
        (trainNumberKey(train) === trainNumberKey(plan.number) || train === plan.code) &&
        (station ? station === here?.station : atItsStart),
    );
    return listed.reduce((sum, { min }) => sum + min, drawn) * MINUTE_MS;
  };
}

/** Schedules the faults to start and end. The returned count grows as they start. */
export function scheduleFaults(
  harness: Harness,
  { faults, detectionFaults }: Disturbances,
  wallMsOf: (seconds: number) => number,
): { count: number } {
  const { world, trainer } = harness;
  const injected = { count: 0 };
  for (const [index, { at, forMin, station, element, fault }] of faults.entries()) {
    const plan = world.stations.get(station)?.definition;
    if (!plan) throw new UserError(`faults[${index}]: there is no station ${station}`);
    const ids = plan.elements.filter((each) => each.name === element).map(({ id }) => `:${id}`);
    if (element && ids.length === 0)
      throw new UserError(`faults[${index}]: ${station} has no element "${element}"`);
    const known = trainer
      .options(station)
      .filter(
        ({ id }) =>
          /^(fault|link)\./.test(id) && (element ? ids.some((end) => id.endsWith(end)) : !id.includes(':')),
      );
    const nameOf = (id: string): string => id.replace(/^fault\.|:\d+$/g, '');
    const option = known.find(({ id }) => nameOf(id) === fault)?.id;
    if (!option) {
      const names = known.map(({ id }) => nameOf(id)).join(', ') || 'none';
      throw new UserError(`faults[${index}]: ${element ?? station} has no fault "${fault}"; it has ${names}`);
    }
    const inMs = wallMsOf(at) - harness.now.wallMs;
    if (inMs + forMin * MINUTE_MS <= 0) continue;
    world.clock.after(Math.max(0, inMs), () => void (injected.count++, harness.choose(station, option)));
    world.clock.after(inMs + forMin * MINUTE_MS, () => harness.choose(station, option));
  }

  const pick = <Item>(items: readonly Item[]): Item | undefined =>
    items[Math.floor(world.random() * items.length)];
  // Random faults go under or next to a moving train, where they affect the describer.
  const inject = (everyMs: number): void => {
    world.clock.after(everyMs, () => inject(everyMs));
    const { head } = pick([...world.trains].filter(({ speedMps }) => speedMps > 0)) ?? {};
    const near = head && [
      head,
      ...[head, head.reverse].flatMap((piece) => piece?.onward.map((way) => way.piece) ?? []),
    ];
    const [track, [condition, forMs] = []] = [pick(near ?? [])?.track, pick(DETECTION_FAULTS)];
    if (!track || !condition) return;
    injected.count++;
    track.setCondition(condition, true);
    world.clock.after(forMs, () => track.setCondition(condition, false));
  };
  if (detectionFaults) inject(detectionFaults.everyMin * MINUTE_MS);
  return injected;
}
