import { formatPoint, listBriefly, type StationEntry, type TerritoryFile } from '@gwanje/territory';
import { loopbackLinks, writeTerritory } from '../territory-writer';
import type { AddNote } from './model';
import { Ts2Railway } from './railway';
import { readModel } from './read';
import { Scenery } from './scenery';
import { buildTs2Timetable } from './services';
import { StationFrame } from './station-frame';
import { routeEntries, signalEntries, switchEntries } from './signalling';
import { trackEntries } from './tracks';

const HEADING = `Made by "gwanje import ts2" from a model for TS2, the Train Signalling Simulator.
The model's own licence applies to this file. Its links are on loopback, for simulation.`;

export interface Ts2Import {
  /** The territory file, as YAML. */
  text: string;
  /** What was changed or left out. */
  notes: string[];
  routes: { inModel: number; imported: number };
}

/** Turns a TS2 model, as JSON or as a .ts2 archive, into a territory. Throws `InputError` if it is neither. */
export function importTs2(bytes: Uint8Array): Ts2Import {
  const notes: string[] = [];
  const note: AddNote = (message) => notes.push(message);
  const model = readModel(bytes, note);
  const railway = new Ts2Railway(model, note);
  const scenery = new Scenery(railway);
  const remarks = new Map<object, string>();

  const stations = railway.areas.map((area): StationEntry => {
    const frame = new StationFrame(area);
    const routes = routeEntries(railway, area);
    for (const { entry, path } of routes) remarks.set(entry, `TS2 route ${path.id}`);
    return {
      code: area.code,
      name: area.name,
      origin: formatPoint(frame.origin),
      elements: [
        { kind: 'mode', name: 'MODE' },
        ...switchEntries(railway, frame),
        ...signalEntries(railway, frame),
        ...routes.map(({ entry }) => entry),
        ...trackEntries(railway, frame),
      ],
      ...scenery.entriesFor(area, frame),
    };
  });
  noteDifferences(railway, note);

  const file: TerritoryFile = {
    format: 1,
    name: model.options.title || 'TS2 model',
    stations,
    links: loopbackLinks(stations),
    timetable: buildTs2Timetable(railway, note),
  };
  const routes = { inModel: model.routes.length, imported: railway.paths.length };
  return { text: writeTerritory(file, HEADING, remarks), notes, routes };
}

function noteDifferences({ model, areas, graph }: Ts2Railway, note: AddNote): void {
  for (const { code, place, circuits } of areas) {
    const places = new Set(circuits.flatMap(({ edges }) => edges.map(({ item }) => item.placeCode)));
    const others = [...places].filter((other) => other && other !== place);
    if (others.length > 0)
      note(`station ${code} also works ${others.join(', ')}, as routes or paired points tie them together`);
  }
  const preset = model.routes.filter(({ initialState }) => initialState > 0).map(({ id }) => id);
  if (preset.length > 0) note(`routes that TS2 sets at the start begin unset: ${listBriefly(preset)}`);
  if (graph.signals.size > 0) {
    note("the model's signal types are not carried over: signals show the standard's aspects");
  }
}
