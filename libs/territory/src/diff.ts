import type { ElementKind } from '@gwanje/protocol';
import { elementById } from './elements';
import type { Element, ElementRef, Station, Territory } from './model';
import { Topology } from './topology';

export interface TerritoryDifference {
  change: 'added' | 'removed' | 'changed';
  subject: 'territory' | 'station' | 'element' | 'link' | 'area';
  station?: string;
  kind?: ElementKind;
  name: string;
  /** The fields that changed. Long values, such as a drawing, are left out. */
  fields: { name: string; before?: string; after?: string }[];
}

const MAX_VALUE_LENGTH = 200;

type Fields = Record<string, unknown>;
type ComparedItem = Omit<TerritoryDifference, 'change' | 'fields'> & { values: Fields };

/** Lists the changes between two territories. Elements are matched by kind and name, not by ID. */
export function diffTerritories(before: Territory, after: Territory): TerritoryDifference[] {
  const [oldValues, newValues] = [comparedItems(before), comparedItems(after)];
  const stationIn = (entries: typeof oldValues, { station }: ComparedItem): boolean =>
    station === undefined || entries.has(keyOf({ subject: 'station', name: station }));
  const differences: TerritoryDifference[] = [];
  for (const [key, entry] of newValues) {
    const { values, ...subject } = entry;
    const earlier = oldValues.get(key);
    const fields = earlier ? changedFields(earlier.values, values) : [];
    if (fields.length > 0) differences.push({ change: 'changed', ...subject, fields });
    else if (!earlier && stationIn(oldValues, entry))
      differences.push({ change: 'added', ...subject, fields });
  }
  for (const [key, entry] of oldValues) {
    const { subject, station, kind, name } = entry;
    if (!newValues.has(key) && stationIn(newValues, entry))
      differences.push({ change: 'removed', subject, station, kind, name, fields: [] });
  }
  return differences;
}

/** For each link, a string of everything that its driver depends on. A link restarts only if this changes. */
export function linkSignatures({ links, stations, timeZone }: Territory): Map<string, string> {
  const ids = new Map(stations.map(({ code, elements }) => [code, elements.map(({ id }) => id)]));
  return new Map(
    links.map((link) => [
      link.name,
      JSON.stringify([link, timeZone, link.stations.map(({ code }) => ids.get(code))]),
    ]),
  );
}

/** The stations of `after` that are new, or whose link restarts or is removed. */
export function interruptedStations(before: Territory, after: Territory): string[] {
  const [oldValues, newValues] = [before, after].map((territory) => {
    const signatures = linkSignatures(territory);
    const byStation = new Map(territory.stations.map(({ code }) => [code, '']));
    for (const { name, stations } of territory.links)
      for (const { code } of stations) byStation.set(code, signatures.get(name) ?? '');
    return byStation;
  });
  return after.stations
    .map(({ code }) => code)
    .filter((code) => oldValues?.get(code) !== newValues?.get(code));
}

const keyOf = ({ subject, station, kind, name }: Omit<ComparedItem, 'values'>): string =>
  subject === 'territory' ? subject : JSON.stringify([subject, station, kind, name]);

function comparedItems({ stations, links, areas, ...settings }: Territory): Map<string, ComparedItem> {
  const topology = new Topology(stations);
  const entries: ComparedItem[] = [
    { subject: 'territory', name: settings.name, values: replaceIdsWithNames(settings, topology) },
    ...links.map((link): ComparedItem => ({ subject: 'link', name: link.name, values: { ...link } })),
    ...areas.map((area): ComparedItem => ({ subject: 'area', name: area.name, values: { ...area } })),
    ...stations.flatMap((station): ComparedItem[] => [
      {
        subject: 'station',
        name: station.code,
        values: replaceIdsWithNames({ ...station, elements: 0 }, topology, station),
      },
      ...station.elements.map((element): ComparedItem => ({
        subject: 'element',
        station: station.code,
        kind: element.kind,
        name: element.name,
        values: fieldsOf(element, station, topology),
      })),
    ]),
  ];
  return new Map(entries.map((entry) => [keyOf(entry), entry]));
}

function fieldsOf(element: Element, station: Station, topology: Topology): Fields {
  const switches =
    'switches' in element &&
    element.switches.map(({ id, position }) => `${elementById(station, id)?.name} ${position}`);
  // A route's steps and a signal's node are indexes into the drawing, which is compared as a whole.
  const post = 'post' in element && element.post && `${element.post.facing}, on the ${element.post.side}`;
  const own = { ...element, switches: switches || undefined, post: post || undefined, steps: undefined };
  return replaceIdsWithNames(own, topology, station);
}

const LOCAL_IDS = new Set(['signal', 'block', 'track', 'tracks', 'switch']);

const isRef = (value: object): value is ElementRef =>
  'station' in value && 'id' in value && Object.keys(value).length === 2;

/** Comparing names keeps one inserted element from showing as a change to every element after it. */
function replaceIdsWithNames(fields: Fields, topology: Topology, home?: Station): Fields {
  const rename = (value: unknown, key: string): unknown => {
    if (typeof value === 'number' && home && LOCAL_IDS.has(key)) return elementById(home, value)?.name;
    if (Array.isArray(value)) return value.map((each) => rename(each, key));
    if (typeof value !== 'object' || value === null) return value;
    if (!isRef(value))
      return Object.fromEntries(Object.entries(value).map(([field, each]) => [field, rename(each, field)]));
    return (value.station === home?.code ? '' : `${value.station}/`) + topology.element(value)?.name;
  };
  return rename(fields, '') as Fields;
}

function changedFields(before: Fields, after: Fields): TerritoryDifference['fields'] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((name) => {
    const [was, now] = [textOf(before[name]), textOf(after[name])];
    if (was === now) return [];
    return Math.max(was.length, now.length) > MAX_VALUE_LENGTH ? { name } : { name, before: was, after: now };
  });
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  return Array.isArray(value) ? value.map(textOf).join(', ') : (JSON.stringify(value) ?? '');
}
