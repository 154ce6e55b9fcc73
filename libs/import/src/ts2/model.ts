import { z } from 'zod';
import { sanitizeName } from '../names';

const MAX_PIXELS = 1_000_000;

// TS2's releases write the same field as text, as a number, as null or not at all.
const text = z
  .union([z.string(), z.number()])
  .transform((value) => sanitizeName(String(value)))
  .catch('');
const number = z.coerce.number().catch(0);
const pixels = z.coerce.number().min(-MAX_PIXELS).max(MAX_PIXELS).catch(0);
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
  x: pixels,
  y: pixels,
  xf: pixels,
  yf: pixels,
  xn: pixels,
  yn: pixels,
  xr: pixels,
  yr: pixels,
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
  // Releases before 0.7 have these two fields instead of `postActions`.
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

export const SECTION_SCHEMAS = { item, route, service, train, trainType, options, signalLibrary };

export type Ts2Item = z.infer<typeof item>;
export type Ts2Route = z.infer<typeof route>;
export type Ts2Service = z.infer<typeof service>;
export type Ts2Train = z.infer<typeof train>;
export type Ts2TrainType = z.infer<typeof trainType>;

/** A TS2 simulation, with TS2's own field names. Speeds are in m/s, and positions in pixels. */
export interface Ts2Model {
  options: z.infer<typeof options>;
  items: Map<string, Ts2Item>;
  routes: Ts2Route[];
  services: Ts2Service[];
  trains: Ts2Train[];
  trainTypes: Ts2TrainType[];
  /** The signal types that never clear unless a route is set. */
  controlledTypes: Set<string>;
}

/** Tells the user about something that was changed or left out. */
export type AddNote = (message: string) => void;

export const describeItem = ({ tiId, name }: Ts2Item): string =>
  name && name !== tiId ? `"${name}" (item ${tiId})` : `item ${tiId}`;
