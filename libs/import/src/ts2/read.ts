import type { z } from 'zod';
import { isZip, unzipFiles } from '../zip';
import { naturalOrder, sanitizeName } from '../names';
import { decodeText, InputError } from '../text';
import { type Ts2Item, type Ts2Model, type AddNote, SECTION_SCHEMAS } from './model';

const MAX_ITEMS = 20_000;
const { item, route, service, train, trainType, options, signalLibrary } = SECTION_SCHEMAS;

/** Reads a model from JSON or from a .ts2 archive. */
export function readModel(bytes: Uint8Array, note: AddNote): Ts2Model {
  const data = parseJson(decodeText(jsonOf(bytes)));
  if (!isObject(data) || !isObject(data.trackItems))
    throw new InputError('this is no TS2 model: it has no "trackItems"');
  if (Object.keys(data.trackItems).length > MAX_ITEMS) {
    throw new InputError(`it has more than the limit of ${MAX_ITEMS} track items`);
  }
  /** Reads a section, which is a list or a map. An entry without its own key uses the map's key. */
  const section = <Entry extends Record<Key, string>, Key extends string>(
    name: string,
    schema: z.ZodType<Entry>,
    key: Key,
  ): Entry[] =>
    Object.entries(isObject(data[name]) ? data[name] : {})
      .flatMap(([position, value]): Entry[] => {
        const entry = schema.safeParse(value).data;
        if (!entry) note(`entry ${sanitizeName(position)} of "${name}" is left out: it is not an object`);
        else noteLostNumbers(value, entry, `entry ${sanitizeName(position)} of "${name}"`, note);
        return entry ? [{ ...entry, [key]: entry[key] || sanitizeName(position) }] : [];
      })
      .sort((a, b) => naturalOrder(a[key], b[key]));

  const items = new Map<string, Ts2Item>();
  for (const entry of section('trackItems', item, 'tiId')) {
    if (items.has(entry.tiId)) note(`a second item ${entry.tiId} is left out`);
    else items.set(entry.tiId, entry);
  }
  const types = Object.entries(signalLibrary.safeParse(data.signalLibrary).data?.signalTypes ?? {});
  // A signal's last state is its default, so it has no conditions.
  const controlled = types.filter(([, { states }]) =>
    states.slice(0, -1).every(({ conditions }) => 'NEXT_ROUTE_ACTIVE' in conditions),
  );
  const routeWithId = route.transform((entry) => ({ ...entry, id: entry.id || entry.routeNum }));
  const settings = options.parse(isObject(data.options) ? { ...data.options } : {});
  noteLostNumbers(data.options, settings, '"options"', note);
  return {
    options: settings,
    items,
    routes: section('routes', routeWithId, 'id'),
    services: section('services', service, 'serviceCode'),
    trains: section('trains', train, 'trainId'),
    trainTypes: section('trainTypes', trainType, 'code'),
    controlledTypes: new Set(controlled.map(([name]) => name)),
  };
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

function noteLostNumbers(written: unknown, read: object, where: string, note: AddNote): void {
  for (const [key, value] of Object.entries(read)) {
    const typed = isObject(written) ? (written[key] ?? 0) : 0;
    if (value !== 0 || Number(typed) === 0) continue;
    note(`${where} has ${sanitizeName(JSON.stringify(typed), 40)} for "${key}", which is taken as 0`);
  }
}

function jsonOf(bytes: Uint8Array): Uint8Array {
  if (Buffer.from(bytes.subarray(0, 15)).toString('latin1') === 'SQLite format 3') {
    throw new InputError(
      'this is a database, as early releases of TS2 saved; only JSON models and their .ts2 archives can be read',
    );
  }
  if (!isZip(bytes)) return bytes;
  const files = [...unzipFiles(bytes, (name) => /\.json$/i.test(name) && !name.startsWith('__MACOSX'))];
  const found =
    files.find(([name]) => /(^|\/)simulation\.json$/.test(name)) ??
    (files.length === 1 ? files[0] : undefined);
  if (!found) throw new InputError('the archive holds no simulation.json');
  return found[1];
}

function parseJson(source: string): unknown {
  if (source.trim() === '') throw new InputError('the file is empty');
  try {
    // Python writes NaN and Infinity, which are not valid JSON.
    return JSON.parse(source.replace(/(?<=(?<!\\)":\s{0,8})(NaN|-?Infinity)(?=\s*[,}])/g, '"$1"'));
  } catch (error) {
    const { message } = error as Error;
    const offset = /position (\d+)/.exec(message)?.[1];
    const line = offset === undefined ? '' : ` at line ${source.slice(0, Number(offset)).split('\n').length}`;
    throw new InputError(`not valid JSON${line}: ${sanitizeName(message)}`);
  }
}
