import { ELEMENT_KINDS, MAX_ELEMENT_ID } from '@gwanje/protocol';
import { parsePoint } from '../geometry';
import type { Element } from '../model';
import type { DataPath, ProblemCollector } from '../problems';
import type { ElementEntry } from '../schema/elements';
import type { StationEntry } from '../schema/territory';
import type { ElementDraft, StationDraft } from './draft';

const DEFAULT_LENGTH_M = { track: 200, blockTrack: 600 };

/** Assigns element IDs in the order of the standard's section 3.8. References between elements are resolved later. */
export function draftStation(entry: StationEntry, path: DataPath, problems: ProblemCollector): StationDraft {
  const { code, name = code, nameEn, km, dtsNo } = entry;
  const inIdOrder = entry.elements
    .map((element, index) => ({ entry: element, path: [...path, 'elements', index] }))
    .sort((a, b) => ELEMENT_KINDS.indexOf(a.entry.kind) - ELEMENT_KINDS.indexOf(b.entry.kind));
  const stated = new Set(entry.elements.map(({ id }) => id));
  const byId = new Map<number, Element>();
  const byName = new Map<string, Element[]>();
  const elements: ElementDraft[] = [];
  let nextId = entry.firstElementId ?? 0;

  for (const { entry: item, path: itemPath } of inIdOrder) {
    const label = `${item.kind} "${item.name}"`;
    let id = item.id ?? nextId;
    if (item.id === undefined) {
      while (stated.has(id) || byId.has(id)) id++;
      if (id !== nextId)
        problems.warning(itemPath, `${label} gets ID ${id}, as ${nextId} is taken; state its id to be sure`);
      if (id === MAX_ELEMENT_ID + 1)
        problems.error(itemPath, `${label} would get ID ${id}, but IDs end at ${MAX_ELEMENT_ID}`);
    }
    nextId = id + 1;

    const holder = byId.get(id);
    if (holder)
      problems.error([...itemPath, 'id'], `${label} has ID ${id}, as ${holder.kind} "${holder.name}" does`);
    const namesakes = byName.get(item.name) ?? [];
    if (namesakes.some(({ kind }) => kind === item.kind)) {
      const message = `station ${code} has a second ${label}; names are unique within a kind`;
      problems.error([...itemPath, 'name'], message);
    }
    const element = createElement(item, id);
    byId.set(id, element);
    byName.set(item.name, [...namesakes, element]);
    elements.push({ entry: item, path: itemPath, element });
  }

  const modes = elements.filter(({ element }) => element.kind === 'mode');
  if (modes.length === 0) {
    const message = `station ${code} has no mode element; add "- { kind: mode, name: MODE }"`;
    problems.error(path, message, ['elements']);
  }
  for (const extra of modes.slice(1)) problems.error(extra.path, `station ${code} has a second mode element`);

  const sorted = elements.map(({ element }) => element).sort((a, b) => a.id - b.id);
  return { entry, path, elements, byName, station: { code, name, nameEn, km, dtsNo, elements: sorted } };
}

function createElement(entry: ElementEntry, id: number): Element {
  const { name } = entry;
  switch (entry.kind) {
    case 'track':
    case 'blockTrack': {
      const { kind, lengthM = DEFAULT_LENGTH_M[kind], speedKmh, boundary = false, platform } = entry;
      return { id, kind, name, lengthM, speedKmh, boundary, platform, fouls: [], joins: [] };
    }
    case 'switch':
      return { id, kind: entry.kind, name, tracks: [] };
    case 'mainSignal':
    case 'stationBlockSignal':
    case 'blockSignal':
    case 'shuntSignal':
      return { id, kind: entry.kind, name, role: entry.role, approach: [] };
    case 'route':
    case 'shuntRoute': {
      const { kind, callOn = false } = entry;
      return { id, kind, name, tracks: [], switches: [], conflicts: [], callOn };
    }
    case 'blockDirection': {
      const { kind, working = 'automatic', at, facing } = entry;
      return { id, kind, name, working, tracks: [], at: at === undefined ? at : parsePoint(at), facing };
    }
    default:
      return { id, kind: entry.kind, name, at: entry.at === undefined ? undefined : parsePoint(entry.at) };
  }
}
