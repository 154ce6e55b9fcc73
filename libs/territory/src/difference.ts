import type { ElementKind } from '@gwanje/protocol';
import { elementById } from './elements';
import type { Element, ElementRef, Station, Territory } from './model';
import { Topology } from './topology';

export interface Difference {
  change: 'added' | 'removed' | 'changed';
  subject: 'territory' | 'station' | 'element' | 'link' | 'area';
  station?: string;
  kind?: ElementKind;
  name: string;
  /** What changed. Short values are given; long ones, such as a drawing, are only named. */
  fields: { name: string; before?: string; after?: string }[];
}

const LONGEST_VALUE = 200;

type Fields = Record<string, unknown>;
type Entry = Omit<Difference, 'change' | 'fields'> & { values: Fields };

/** What a signal engineer would call the changes: elements are matched by kind and name, whatever their IDs. */
export function differenceOf(before: Territory, after: Territory): Difference[] {
  const [was, is] = [entriesOf(before), entriesOf(after)];
  const stationIn = (entries: typeof was, { station }: Entry): boolean =>
    station === undefined || entries.has(keyOf({ subject: 'station', name: station }));
  const differences: Difference[] = [];
  for (const [key, entry] of is) {
    const { values, ...subject } = entry;
    const earlier = was.get(key);
    const fields = earlier ? changedFields(earlier.values, values) : [];
    if (fields.length > 0) differences.push({ change: 'changed', ...subject, fields });
    else if (!earlier && stationIn(was, entry)) differences.push({ change: 'added', ...subject, fields });
  }
  for (const [key, entry] of was) {
    const { subject, station, kind, name } = entry;
    if (!is.has(key) && stationIn(is, entry))
      differences.push({ change: 'removed', subject, station, kind, name, fields: [] });
  }
  return differences;
}

/** By link name, all that its conversation depends on. A link whose signature stays need not be interrupted. */
export function linkSignatures({ links, stations, timeZone }: Territory): Map<string, string> {
  const ids = new Map(stations.map(({ code, elements }) => [code, elements.map(({ id }) => id)]));
  return new Map(
    links.map((link) => [
      link.name,
      JSON.stringify([link, timeZone, link.stations.map(({ code }) => ids.get(code))]),
    ]),
  );
}

/** The stations of `after` that are new, or whose link must start again or has gone. */
export function interruptedStations(before: Territory, after: Territory): string[] {
  const [was, is] = [before, after].map((territory) => {
    const signatures = linkSignatures(territory);
    const byStation = new Map(territory.stations.map(({ code }) => [code, '']));
    for (const { name, stations } of territory.links)
      for (const { code } of stations) byStation.set(code, signatures.get(name) ?? '');
    return byStation;
  });
  return after.stations.map(({ code }) => code).filter((code) => was?.get(code) !== is?.get(code));
}

const keyOf = ({ subject, station, kind, name }: Omit<Entry, 'values'>): string =>
  subject === 'territory' ? subject : JSON.stringify([subject, station, kind, name]);

function entriesOf({ stations, links, areas, ...settings }: Territory): Map<string, Entry> {
  const topology = new Topology(stations);
  const entries: Entry[] = [
    { subject: 'territory', name: settings.name, values: named(settings, topology) },
    ...links.map((link): Entry => ({ subject: 'link', name: link.name, values: { ...link } })),
    ...areas.map((area): Entry => ({ subject: 'area', name: area.name, values: { ...area } })),
    ...stations.flatMap((station): Entry[] => [
      {
        subject: 'station',
        name: station.code,
        values: named({ ...station, elements: 0 }, topology, station),
      },
      ...station.elements.map((element): Entry => ({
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
  // A route's steps and a signal's node are places in the drawing, which is compared as a whole.
  const post = 'post' in element && element.post && `${element.post.facing}, on the ${element.post.side}`;
  const own = { ...element, switches: switches || undefined, post: post || undefined, steps: undefined };
  return named(own, topology, station);
}

const LOCAL_IDS = new Set(['signal', 'block', 'track', 'tracks', 'switch']);

const isRef = (value: object): value is ElementRef =>
  'station' in value && 'id' in value && Object.keys(value).length === 2;

/** Puts names in the place of IDs, so that one inserted element does not change everything that follows it. */
function named(fields: Fields, topology: Topology, home?: Station): Fields {
  const rename = (value: unknown, key: string): unknown => {
    if (typeof value === 'number' && home && LOCAL_IDS.has(key)) return elementById(home, value)?.name;
    if (Array.isArray(value)) return value.map((each) => rename(each, key));
    if (typeof value !== 'object' || value === null) return value;
    if (!isRef(value))
      return Object.fromEntries(Object.entries(value).map(([its, each]) => [its, rename(each, its)]));
    return (value.station === home?.code ? '' : `${value.station}/`) + topology.element(value)?.name;
  };
  return rename(fields, '') as Fields;
}

function changedFields(before: Fields, after: Fields): Difference['fields'] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((name) => {
    const [was, is] = [textOf(before[name]), textOf(after[name])];
    if (was === is) return [];
    return Math.max(was.length, is.length) > LONGEST_VALUE ? { name } : { name, before: was, after: is };
  });
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  return Array.isArray(value) ? value.map(textOf).join(', ') : (JSON.stringify(value) ?? '');
}
