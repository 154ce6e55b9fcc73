import { boundingBox, minBy, type Point, type StationEntry } from '@gwanje/territory';
import { groupBy } from '../collections';
import type { TrackCircuit } from './circuits';
import type { InterlockingArea } from './interlocking-areas';
import type { Ts2Item } from './model';
import { type Ts2Railway, trackItemOf } from './railway';
import { toGridUnits, itemKind } from './ports';
import type { StationFrame } from './station-frame';
import { distanceToLine } from './overlaps';

/** In grid units. It applies to a platform's edge and to a label with the track's number. */
const MAX_DISTANCE_FROM_TRACK = 3;
/** TS2 positions a text by its top left corner, and a territory by its centre. */
const TEXT = { halfCharacter: 0.35, halfHeight: 0.8 };

const distanceToCircuit = (point: Point, { edges }: TrackCircuit): number =>
  Math.min(...edges.map(({ ends }) => distanceToLine(point, ...ends)));

type PlatformItem = { item: Ts2Item; corners: Point[]; track?: TrackCircuit };

/** Platforms and labels, each assigned to the station of the nearest track. */
export class Scenery {
  private readonly platforms: Map<InterlockingArea, PlatformItem[]>;
  private readonly labels: Map<InterlockingArea, { text: string; at: Point }[]>;

  constructor(private readonly railway: Ts2Railway) {
    const circuits = railway.circuits.all;
    const items = [...railway.model.items.values()];
    const platforms = items
      .filter((item) => itemKind(item) === 'platform')
      .flatMap((item) => {
        const corners = [toGridUnits(item.x, item.y), toGridUnits(item.xf, item.yf)];
        const { left, top, right, bottom } = boundingBox(corners);
        const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
        const ofPlace = circuits.filter((circuit) => trackItemOf(circuit)?.placeCode === item.placeCode);
        const ofCode = ofPlace.filter((circuit) => trackItemOf(circuit)?.trackCode === item.trackCode);
        const candidates = [ofCode, ofPlace].find(({ length }) => length > 0) ?? circuits;
        const nearest = minBy(candidates, (circuit) => distanceToCircuit(middle, circuit));
        if (!nearest) return [];
        const serves =
          ofCode.length > 0 ||
          distanceToCircuit(middle, nearest) < MAX_DISTANCE_FROM_TRACK + (bottom - top) / 2;
        return { item, corners, track: serves ? nearest : undefined, area: railway.areaOf(nearest) };
      });
    this.platforms = groupBy(platforms, ({ area }) => area);

    const titles = new Set(railway.areas.map(({ place }) => place));
    const labels = items
      .filter(
        (item) =>
          item.name &&
          (itemKind(item) === 'text' || (itemKind(item) === 'place' && !titles.has(item.placeCode))),
      )
      .flatMap(({ name: text, x, y }) => {
        const corner = toGridUnits(x, y);
        const at = { x: corner.x + text.length * TEXT.halfCharacter, y: corner.y + TEXT.halfHeight };
        const nearest = minBy(circuits, (circuit) => distanceToCircuit(at, circuit));
        // A label that only numbers a track is dropped, because the diagram shows the track's name.
        const numbersTrack = (circuit: TrackCircuit): boolean =>
          trackItemOf(circuit)?.trackCode === text &&
          distanceToCircuit(at, circuit) < MAX_DISTANCE_FROM_TRACK;
        return !nearest || circuits.some(numbersTrack) ? [] : { text, at, area: railway.areaOf(nearest) };
      });
    this.labels = groupBy(labels, ({ area }) => area);
  }

  entriesFor(area: InterlockingArea, frame: StationFrame): Pick<StationEntry, 'platforms' | 'labels'> {
    return {
      platforms: this.platforms.get(area)?.map(({ item, corners, track }, index) => ({
        name: item.trackCode || String(index + 1),
        at: frame.points(corners, ' '),
        tracks: track && [this.railway.nameOf(track)],
      })),
      labels: this.labels.get(area)?.map(({ text, at }) => ({ text, at: frame.point(at) })),
    };
  }
}
