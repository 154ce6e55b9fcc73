import { formatPoint, type StationEntry, type TerritoryFile } from '@gwanje/territory';
import { some } from '../names';
import { loopbackLinks, writeTerritory } from '../write';
import type { Note } from './model';
import { Plan } from './plan';
import { readModel } from './read';
import { Scenery } from './scenery';
import { timetableOf } from './services';
import { Sheet } from './sheet';
import { routeEntries, signalEntries, switchEntries } from './signalling';
import { trackEntries } from './tracks';

const HEADING = `Made by "gwanje import ts2" from a model for TS2, the Train Signalling Simulator.
The model's own licence applies to this file. Its links are on loopback, for simulation.`;

export interface Ts2Import {
  /** The territory file, as YAML. */
  text: string;
  /** Whatever was changed or left out. */
  notes: string[];
  routes: { inModel: number; imported: number };
}

/** Turns a TS2 model, as JSON or as a .ts2 archive, into a territory. Throws `InputError` if it is neither. */
export function importTs2(bytes: Uint8Array): Ts2Import {
  const notes: string[] = [];
  const note: Note = (message) => notes.push(message);
  const model = readModel(bytes, note);
  const plan = new Plan(model, note);
  const scenery = new Scenery(plan);
  const sheets = new Map(plan.districts.map((district) => [district, new Sheet(district)]));
  const remarks = new Map<object, string>();

  const stations = [...sheets].map(([district, sheet]): StationEntry => {
    const routes = routeEntries(plan, district);
    for (const { entry, path } of routes) remarks.set(entry, `TS2 route ${path.id}`);
    return {
      code: district.code,
      name: district.name,
      origin: formatPoint(sheet.origin),
      elements: [
        { kind: 'mode', name: 'MODE' },
        ...switchEntries(plan, district, sheet),
        ...signalEntries(plan, district, sheet),
        ...routes.map(({ entry }) => entry),
        ...trackEntries(plan, district, sheets, sheet),
      ],
      ...scenery.of(district, sheet),
    };
  });
  noteDifferences(plan, note);

  const file: TerritoryFile = {
    format: 1,
    name: model.options.title || 'TS2 model',
    stations,
    links: loopbackLinks(stations),
    timetable: timetableOf(plan, note),
  };
  const routes = { inModel: model.routes.length, imported: plan.paths.length };
  return { text: writeTerritory(file, HEADING, remarks), notes, routes };
}

function noteDifferences({ model, districts, network }: Plan, note: Note): void {
  for (const { code, place, circuits } of districts) {
    const places = new Set(circuits.flatMap(({ edges }) => edges.map(({ item }) => item.placeCode)));
    const others = [...places].filter((other) => other && other !== place);
    if (others.length > 0)
      note(`station ${code} also works ${others.join(', ')}, as routes or paired points tie them together`);
  }
  const preset = model.routes.filter(({ initialState }) => initialState > 0).map(({ id }) => id);
  if (preset.length > 0) note(`routes that TS2 sets at the start begin unset: ${some(preset)}`);
  if (network.posts.size > 0) {
    note("the model's signal types are not carried over: signals show the standard's aspects");
  }
}
