import { readFileSync } from 'node:fs';
import type { StationHeading } from '@gwanje/contract';
import { encodeState } from '@gwanje/protocol';
import { readTerritory, type Station, type Territory } from '@gwanje/territory';
import { buildScene, styleAt } from '../diagram/layout/build-scene';
import type { DiagramPlan } from '../diagram/layout/diagram-plan';
import type { StationReading } from '../state/railway-source';

export function territoryOf(source: string | object): Territory & { headings: StationHeading[] } {
  const { territory, problems } = readTerritory(typeof source === 'string' ? source : JSON.stringify(source));
  if (!territory) throw new Error(JSON.stringify(problems));
  const headings = territory.stations.map((station) => {
    const link = territory.links.find(({ stations }) => stations.some(({ code }) => code === station.code));
    return { ...station, link: link && { ...link, standby: link.standby !== undefined } };
  });
  return { ...territory, headings };
}

export const JUNGANG = territoryOf(readFileSync('examples/jungang.yaml', 'utf8'));

export const stationOf = (code: string, { stations }: Territory = JUNGANG) =>
  stations.find((each) => each.code === code)!;
export const headingOf = (code: string, { headings } = JUNGANG) =>
  headings.find((each) => each.code === code)!;
export const elementNamed = ({ elements }: Station, name: string) =>
  elements.find((each) => each.name === name)!;

export const sceneOf = (plan: DiagramPlan, scale: number, { stations, headings } = JUNGANG) =>
  buildScene(plan, stations, headings, {
    ...styleAt(scale),
    language: 'en',
    measure: (text, { px }) => ({ width: text.length * px * 0.62, height: px }),
  });

/** A live station at rest with its switches normal, except for the flags given by element name. */
export function readingOf(station: Station, flags: Record<string, object> = {}): StationReading {
  const raws = new Map(
    station.elements.map(({ id, kind, name }) => [id, encodeState(kind, flags[name] ?? { normal: true })]),
  );
  return {
    status: { code: station.code, live: true, cause: null, since: 0, lines: {} },
    raw: (id) => raws.get(id) ?? null,
    ldts: null,
  };
}

export const unknownReading = ({ code }: Station): StationReading => ({
  status: { code, live: false, cause: 'noReply', since: 0, lines: {} },
  raw: () => null,
  ldts: null,
});

/** A terminus of many roads off one ladder, with two signals back to back and a shunt signal at every joint. */
export function terminus(roads: number) {
  const elements = Array.from({ length: roads }, (_, road) => {
    const [x, y, start] = [road * 2, road * 2, roads * 2 + 4];
    return [
      {
        kind: 'track',
        name: `${road}LT`,
        path: `${x - 1},${y - 1} ${x + 1},${y + 1}; ${x},${y} ${start},${y}`,
      },
      { kind: 'switch', name: `${100 + road}`, at: `${x},${y}` },
      ...[0, 8, 16].flatMap((step) => [
        { kind: 'track', name: `${road}-${step}T`, path: `${start + step},${y} ${start + step + 8},${y}` },
        { kind: 'mainSignal', name: `${road}-${step}L`, at: `${start + step},${y}`, facing: 'left' },
        { kind: 'mainSignal', name: `${road}-${step}R`, at: `${start + step},${y}`, facing: 'right' },
        { kind: 'shuntSignal', name: `${road}-${step}S`, at: `${start + step},${y}`, facing: 'right' },
      ]),
    ];
  }).flat();
  return territoryOf({
    format: 1,
    name: 'Terminus',
    stations: [{ code: 'TRM', name: '종착', elements: [{ kind: 'mode', name: 'MODE' }, ...elements] }],
  });
}
