import { dot, type ElementEntry, heading, type Point } from '@gwanje/territory';
import { groupBy } from '../groups';
import { NameBook } from '../names';
import type { District } from './districts';
import { berthBehind, type Edge, farEnd, type Post, type Vertex } from './graph';
import { neverClears } from './network';
import type { Path } from './paths';
import { type Plan, trackItemOf } from './plan';
import { facingOf, type Sheet } from './sheet';

const wayFrom = (vertex: Vertex, edge: Edge | undefined): Point =>
  edge ? heading(vertex, farEnd(edge, vertex)) : { x: 0, y: 0 };

const legOf = (centre: Vertex, leg: Edge['leg']): Edge | undefined =>
  centre.edges.find((edge) => edge.leg === leg);

export function switchEntries(plan: Plan, district: District, sheet: Sheet): ElementEntry[] {
  const gangs = plan.gangs.filter((gang) => plan.districtOf(gang) === district);
  // Section 3.8 numbers single switches first, then double and triple ones.
  return gangs
    .sort((a, b) => a.length - b.length)
    .map((gang) => {
      const along = (leg: Edge['leg']): string | undefined =>
        gang.every(isPlainTurnout)
          ? undefined
          : sheet.points(gang.flatMap((centre) => legOf(centre, leg)?.ends[1] ?? []));
      return {
        kind: 'switch',
        name: plan.nameOf(gang),
        at: sheet.points(gang),
        toe: along('toe'),
        reverse: along('reverse'),
      };
    });
}

/** Straight from toe to normal, with the reverse leg branching forward: the drawing then says which leg is which. */
function isPlainTurnout(centre: Vertex): boolean {
  const normal = wayFrom(centre, legOf(centre, 'normal'));
  const branching = dot(normal, wayFrom(centre, legOf(centre, 'reverse')));
  return dot(normal, wayFrom(centre, legOf(centre, 'toe'))) < -0.999 && branching > 0.1 && branching < 0.99;
}

export function signalEntries(plan: Plan, district: District, sheet: Sheet): ElementEntry[] {
  const routesFrom = groupBy(plan.paths, ({ begin }) => begin);
  const atPlace = (edges: (Edge | undefined)[]): boolean => plan.circuitsAlong(edges).some(trackItemOf);
  const posts = [...plan.network.posts.values()].filter(
    (post) => !post.isBuffer && plan.districtOf(post) === district,
  );
  return posts
    .sort((a, b) => a.vertex.x - b.vertex.x || a.vertex.y - b.vertex.y)
    .map((post) => {
      const { item, vertex } = post;
      const routes = routesFrom.get(post);
      const worked =
        routes !== undefined || neverClears(item) || plan.model.controlledTypes.has(item.signalType);
      const home = routes?.some(({ edges }) => atPlace(edges)) ? 'home' : undefined;
      return {
        kind: worked ? 'mainSignal' : 'blockSignal',
        name: plan.nameOf(post),
        at: sheet.point(vertex),
        facing: facingOf(wayPast(plan, post)),
        role: routes && berthBehind(post) ? 'starting' : home,
      };
    });
}

/** The way past a signal, as far as its own station's drawing shows it. */
function wayPast(plan: Plan, post: Post): Point {
  const drawnHere = plan
    .circuitsAlong([post.behind])
    .some((circuit) => plan.districtOf(circuit) === plan.districtOf(post));
  const [on, back] = [
    wayFrom(post.vertex, post.ahead),
    wayFrom(post.vertex, drawnHere ? post.behind : undefined),
  ];
  return { x: on.x - back.x, y: on.y - back.y };
}

export function routeEntries(plan: Plan, district: District): { entry: ElementEntry; path: Path }[] {
  const book = new NameBook(110);
  return plan.paths
    .filter(({ begin }) => plan.districtOf(begin) === district)
    .map((path) => {
      const { begin, end, edges, positions, flank } = path;
      const circuits = plan.circuitsAlong(edges);
      const exit = end.isBuffer ? circuits.at(-1) : end;
      const switches = [...positions, ...flank].map(
        ([centre, position]) => [plan.nameOf(plan.gangOf(centre)), position] as const,
      );
      const entry: ElementEntry = {
        kind: 'route',
        name: book.take(`${plan.nameOf(begin)}-${plan.nameOf(exit ?? end)}`),
        signal: plan.nameOf(begin),
        tracks: circuits.map((circuit) => plan.reference(circuit, district)),
        switches: switches.length > 0 ? Object.fromEntries(switches) : undefined,
      };
      return { entry, path };
    });
}
