import { type Tag, TAG_TYPE_NAMES, TAG_TYPES } from '@gwanje/contract';
import { type Box, type Element, elementById, isRoute } from '@gwanje/territory';
import { boxAt, centreOf, expanded, type LineSegment, nearestIn } from './geometry';
import { boxesOf } from './hit-test';
import { beside, growingGaps, reserveFirstFree } from './placement';
import { pathOf } from './route-path';
import { BERTH_HEIGHT, type DiagramScene, type StationScene } from './scene';
import { CollisionGrid } from './collision-grid';

/** All the tags of one type on one element. */
export interface TagBox {
  type: Tag['type'];
  station: string;
  element: Element;
  tags: Tag[];
  /** The text beside the tag's sign. Empty at scales that show no names. */
  label: string;
  box: Box;
  fontPx: number;
  leader: LineSegment;
  /** What a block tag hatches: a track's lengths, or else the element's symbols. */
  stretches: readonly LineSegment[];
  symbols: Box[];
}

/** Places every tag beside its element without covering anything. Block tags get the nearest positions. */
export function placeTags(scene: DiagramScene, tags: readonly Tag[]): TagBox[] {
  const space = new CollisionGrid(scene.space);
  const font = { px: Math.max(10, scene.fontPx - 2), weight: 700 };
  const height = font.px + 7;
  return TAG_TYPES.flatMap((type) =>
    scene.stations.flatMap((figure) => {
      const station = figure.station.code;
      const own = tags.filter((tag) => tag.station === station && tag.type === type);
      return [...new Set(own.map(({ elementId }) => elementId))].flatMap((id): TagBox | [] => {
        const element = elementById(figure.station, id);
        if (!element) return [];
        const track = figure.tracks.find((each) => each.element.id === id);
        const symbols = boxesOf(figure, element, scene.unit);
        const [anchor = fallbackOf(scene, figure, element)] = symbols;
        const name =
          isRoute(element) || symbols.length === 0 ? element.name : TAG_TYPE_NAMES[type][scene.language];
        const label = scene.showsNames ? name : '';
        const width = height + (label ? Math.ceil(scene.measure(label, font).width) + 6 : 0);
        const clear = track && scene.showsNames ? expanded(anchor, BERTH_HEIGHT / 4) : anchor;
        const box = reserveFirstFree(space, beside(clear, { width, height }, growingGaps()));
        if (!box) return [];
        const from = nearestIn(anchor, centreOf(box));
        return {
          type,
          station,
          element,
          label,
          box,
          fontPx: font.px,
          tags: own.filter(({ elementId }) => elementId === id),
          leader: [from, nearestIn(box, from)],
          stretches: track?.stretches ?? [],
          symbols: track || isRoute(element) ? [] : symbols,
        };
      });
    }),
  );
}

/** The anchor for an element with no symbol: the start of a route's path, or else the station's corner. */
function fallbackOf(scene: DiagramScene, { box }: StationScene, element: Element): Box {
  const start = isRoute(element) ? pathOf(scene, element)[0]?.[0] : undefined;
  return boxAt(start ?? { x: box.left, y: box.top }, 0);
}
