import { boxAround, type Point, type StationEntry } from '@gwanje/territory';
import { groupBy, least } from '../groups';
import type { Circuit } from './circuits';
import type { District } from './districts';
import type { Item } from './model';
import { type Plan, trackItemOf } from './plan';
import { inUnits, sortOf } from './ports';
import type { Sheet } from './sheet';
import { distanceToLine } from './untangle';

/** How far from a track a platform's edge, or the track's written number, may be. */
const BESIDE = 3;
/** TS2 places a text by its top left corner, and a territory by its middle. */
const TEXT = { halfCharacter: 0.35, halfHeight: 0.8 };

const farFrom = (point: Point, { edges }: Circuit): number =>
  Math.min(...edges.map(({ ends }) => distanceToLine(point, ...ends)));

/** Platforms and texts, each in the station of the track that it belongs to. */
export class Scenery {
  private readonly platforms: Map<District, { item: Item; corners: Point[]; track?: Circuit }[]>;
  private readonly labels: Map<District, { text: string; at: Point }[]>;

  constructor(private readonly plan: Plan) {
    const items = [...plan.model.items.values()];
    const platforms = items
      .filter((item) => sortOf(item) === 'platform')
      .flatMap((item) => {
        const corners = [inUnits(item.x, item.y), inUnits(item.xf, item.yf)];
        const { left, top, right, bottom } = boxAround(corners);
        const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
        const ofPlace = plan.circuits.all.filter(
          (circuit) => trackItemOf(circuit)?.placeCode === item.placeCode,
        );
        const ofCode = ofPlace.filter((circuit) => trackItemOf(circuit)?.trackCode === item.trackCode);
        const candidates = [ofCode, ofPlace].find(({ length }) => length > 0) ?? plan.circuits.all;
        const nearest = least(candidates, (circuit) => farFrom(middle, circuit));
        if (!nearest) return [];
        const serves = ofCode.length > 0 || farFrom(middle, nearest) < BESIDE + (bottom - top) / 2;
        return { item, corners, track: serves ? nearest : undefined, district: plan.districtOf(nearest) };
      });
    this.platforms = groupBy(platforms, ({ district }) => district);

    const titles = new Set(plan.districts.map(({ place }) => place));
    const labels = items
      .filter(
        (item) =>
          item.name && (sortOf(item) === 'text' || (sortOf(item) === 'place' && !titles.has(item.placeCode))),
      )
      .flatMap(({ name: text, x, y }) => {
        const corner = inUnits(x, y);
        const at = { x: corner.x + text.length * TEXT.halfCharacter, y: corner.y + TEXT.halfHeight };
        const nearest = least(plan.circuits.all, (circuit) => farFrom(at, circuit));
        // A track's number is in its name, which the diagram shows anyway.
        const numbersTrack = (circuit: Circuit): boolean =>
          trackItemOf(circuit)?.trackCode === text && farFrom(at, circuit) < BESIDE;
        return !nearest || plan.circuits.all.some(numbersTrack)
          ? []
          : { text, at, district: plan.districtOf(nearest) };
      });
    this.labels = groupBy(labels, ({ district }) => district);
  }

  of(district: District, sheet: Sheet): Pick<StationEntry, 'platforms' | 'labels'> {
    return {
      platforms: this.platforms.get(district)?.map(({ item, corners, track }, index) => ({
        name: item.trackCode || String(index + 1),
        at: sheet.points(corners, ' '),
        tracks: track && [this.plan.nameOf(track)],
      })),
      labels: this.labels.get(district)?.map(({ text, at }) => ({ text, at: sheet.point(at) })),
    };
  }
}
