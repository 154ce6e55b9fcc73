import { type Tag, TAG_TYPE_NAMES, TAG_TYPES } from '@gwanje/contract';
import { type Box, type Element, elementById, isRoute } from '@gwanje/territory';
import { grown, middleOf, nearestIn, type Stretch } from './geometry';
import { boxesOf } from './picking';
import { beside, everWider, takeFirstFree } from './placing';
import { pathOf } from './route-path';
import { BERTH_HEIGHT, type Scene, type StationScene } from './scene';
import { Space } from './space';

/** All the tags of one type on one element. */
export interface TagBox {
  type: Tag['type'];
  station: string;
  element: Element;
  tags: Tag[];
  /** Beside its sign. Empty at a scale that names nothing. */
  words: string;
  box: Box;
  fontPx: number;
  leader: Stretch;
  /** What is to be struck through: the track's stretches, or else the element's symbols. */
  stretches: readonly Stretch[];
  symbols: Box[];
}

/** Each tag stands by its element, however crowded the picture is, and covers nothing. Blocks get the nearest places. */
export function placeTags(scene: Scene, tags: readonly Tag[]): TagBox[] {
  const space = new Space(scene.space);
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
        const words = scene.named ? name : '';
        const width = height + (words ? Math.ceil(scene.measure(words, font).width) + 6 : 0);
        const clear = track && scene.named ? grown(anchor, BERTH_HEIGHT / 4) : anchor;
        const box = takeFirstFree(space, beside(clear, { width, height }, everWider()));
        if (!box) return [];
        const from = nearestIn(anchor, middleOf(box));
        return {
          ...{ type, station, element, words, box, fontPx: font.px },
          tags: own.filter(({ elementId }) => elementId === id),
          leader: [from, nearestIn(box, from)],
          stretches: track?.stretches ?? [],
          symbols: track || isRoute(element) ? [] : symbols,
        };
      });
    }),
  );
}

/** For an element with no symbol: the start of a route's path, or else the station's corner. */
function fallbackOf(scene: Scene, { box }: StationScene, element: Element): Box {
  const { x, y } = (isRoute(element) ? pathOf(scene, element)[0]?.[0] : undefined) ?? {
    x: box.left,
    y: box.top,
  };
  return { left: x, top: y, right: x, bottom: y };
}
