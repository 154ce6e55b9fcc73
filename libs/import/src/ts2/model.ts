import { z } from 'zod';
import { isZip, unpack } from '../archive';
import { naturalOrder, tidy } from '../names';
import { decodeText, InputError } from '../text';

const MOST_ITEMS = 20_000;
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

/** Reads a model's JSON, or the .ts2 archive around it. */
export function readModel(bytes: Uint8Array, note: Note): Model {
  const data = parseJson(decodeText(jsonOf(bytes)));
  if (!isObject(data) || !isObject(data.trackItems))
    throw new InputError('this is no TS2 model: it has no "trackItems"');
  if (Object.keys(data.trackItems).length > MOST_ITEMS) {
    throw new InputError(`it has more than the limit of ${MOST_ITEMS} track items`);
  }
  /** A section is a list or a map, and an entry that lacks its own key takes the map's. */
  const section = <Entry extends Record<Key, string>, Key extends string>(
    name: string,
    schema: z.ZodType<Entry>,
    key: Key,
  ): Entry[] =>
    Object.entries(isObject(data[name]) ? data[name] : {})
      .flatMap(([place, value]): Entry[] => {
        const entry = schema.safeParse(value).data;
        if (!entry) note(`entry ${tidy(place)} of "${name}" is left out: it is not an object`);
        return entry ? [{ ...entry, [key]: entry[key] || tidy(place) }] : [];
      })
      .sort((a, b) => naturalOrder(a[key], b[key]));

  const items = new Map<string, Item>();
  for (const entry of section('trackItems', item, 'tiId')) {
    if (items.has(entry.tiId)) note(`a second item ${entry.tiId} is left out`);
    else items.set(entry.tiId, entry);
  }
  const types = Object.entries(signalLibrary.safeParse(data.signalLibrary).data?.signalTypes ?? {});
  // The last state is what a signal shows when no other holds.
  const controlled = types.filter(([, { states }]) =>
    states.slice(0, -1).every(({ conditions }) => 'NEXT_ROUTE_ACTIVE' in conditions),
  );
  return {
    options: options.parse(isObject(data.options) ? { ...data.options } : {}),
    items,
    routes: section(
      'routes',
      route.transform((entry) => ({ ...entry, id: entry.id || entry.routeNum })),
      'id',
    ),
    services: section('services', service, 'serviceCode'),
    trains: section('trains', train, 'trainId'),
    trainTypes: section('trainTypes', trainType, 'code'),
    controlledTypes: new Set(controlled.map(([name]) => name)),
  };
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

function jsonOf(bytes: Uint8Array): Uint8Array {
  if (Buffer.from(bytes.subarray(0, 15)).toString('latin1') === 'SQLite format 3') {
    throw new InputError(
      'this is a database, as early releases of TS2 saved; only JSON models and their .ts2 archives can be read',
    );
  }
  if (!isZip(bytes)) return bytes;
  const files = [...unpack(bytes, (name) => /\.json$/i.test(name) && !name.startsWith('__MACOSX'))];
  const found =
    files.find(([name]) => /(^|\/)simulation\.json$/.test(name)) ??
    (files.length === 1 ? files[0] : undefined);
  if (!found) throw new InputError('the archive holds no simulation.json');
  return found[1];
}

function parseJson(source: string): unknown {
  if (source.trim() === '') throw new InputError('the file is empty');
  try {
    return JSON.parse(source);
  } catch (error) {
    const { message } = error as Error;
    const offset = /position (\d+)/.exec(message)?.[1];
    const line = offset === undefined ? '' : ` at line ${source.slice(0, Number(offset)).split('\n').length}`;
    throw new InputError(`not valid JSON${line}: ${tidy(message)}`);
  }
}
