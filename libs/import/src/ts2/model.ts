import { z } from 'zod';
import { tidy } from '../names';

const MOST_PIXELS = 1_000_000;

// TS2's releases write the same field as text, as a number, as null or not at all.
const text = z
  .union([z.string(), z.number()])
  .transform((value) => tidy(String(value)))
  .catch('');
const number = z.coerce.number().catch(0);
const pixels = z.coerce.number().min(-MOST_PIXELS).max(MOST_PIXELS).catch(0);
const flag = z
  .unknown()
  .optional()
  .transform(
    (value) => value === true || value === 1 || /^(1|true)$/i.test(typeof value === 'string' ? value : ''),
  );
const listOf = <Entry extends z.ZodType>(entry: Entry): z.ZodCatch<z.ZodArray<Entry>> =>
  z.array(entry).catch([]);

const item = z.object({
  __type__: text,
  tiId: text,
  name: text,
  ...{ x: pixels, y: pixels, xf: pixels, yf: pixels, xn: pixels, yn: pixels, xr: pixels, yr: pixels },
  previousTiId: text,
  nextTiId: text,
  reverseTiId: text,
  pairedTiId: text,
  conflictTiId: text,
  placeCode: text,
  trackCode: text,
  realLength: number,
  maxSpeed: number,
  reverse: flag,
  signalType: text,
});

const route = z.object({
  id: text,
  routeNum: text,
  beginSignal: text,
  endSignal: text,
  directions: z.record(z.string(), z.unknown()).catch({}),
  initialState: number,
});

const service = z.object({
  serviceCode: text,
  description: text,
  plannedTrainType: text,
  lines: listOf(
    z.object({
      placeCode: text,
      trackCode: text,
      mustStop: flag,
      scheduledArrivalTime: text,
      scheduledDepartureTime: text,
    }),
  ),
  postActions: listOf(z.object({ actionCode: text, actionParam: text })),
  // What releases before 0.7 have in place of `postActions`.
  nextServiceCode: text,
  autoReverse: flag,
});

const train = z.object({
  trainId: text,
  serviceCode: text,
  trainTypeCode: text,
  appearTime: text,
  initialSpeed: number,
  trainHead: z.object({ trackItem: text, previousTI: text }).catch({ trackItem: '', previousTI: '' }),
});

const trainType = z.object({
  code: text,
  description: text,
  length: number,
  maxSpeed: number,
  stdAccel: number,
  stdBraking: number,
});

const options = z.object({ title: text, defaultMaxSpeed: number, currentTime: text });

const signalLibrary = z.object({
  signalTypes: z.record(
    z.string(),
    z.object({ states: listOf(z.object({ conditions: z.record(z.string(), z.unknown()).catch({}) })) }),
  ),
});

export const SECTIONS = { item, route, service, train, trainType, options, signalLibrary };

export type Item = z.infer<typeof item>;
export type ModelRoute = z.infer<typeof route>;
export type Service = z.infer<typeof service>;
export type ModelTrain = z.infer<typeof train>;
export type TrainType = z.infer<typeof trainType>;

/** A TS2 simulation, with TS2's own names for its fields. Speeds are in m/s, and places in pixels. */
export interface Model {
  options: z.infer<typeof options>;
  items: Map<string, Item>;
  routes: ModelRoute[];
  services: Service[];
  trains: ModelTrain[];
  trainTypes: TrainType[];
  /** The signal types that never clear unless a route is set. */
  controlledTypes: Set<string>;
}

/** Tells the user of something that was changed or left out. */
export type Note = (message: string) => void;

export const describe = ({ tiId, name }: Item): string =>
  name && name !== tiId ? `"${name}" (item ${tiId})` : `item ${tiId}`;
