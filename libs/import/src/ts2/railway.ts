import { minBy } from '@gwanje/territory';
import { UniqueNames } from '../names';
import { InputError } from '../text';
import { type TrackCircuit, type TrackCircuits, deriveCircuits, longestPathM } from './circuits';
import { type InterlockingArea, edgeOfSignal, formInterlockingAreas, verticesOf } from './interlocking-areas';
import type { Ts2Edge, Ts2Graph, Ts2Signal, Ts2Vertex } from './graph';
import { describeItem, type Ts2Item, type Ts2Model, type AddNote } from './model';
import { buildGraph } from './build-graph';
import { traceRoutes, type RoutePath } from './route-paths';
import { type PointGroup, groupPoints, nameOfPointGroup } from './point-groups';
import { separateOverlaps } from './overlaps';

const MIN_BLOCK_M = 300;

type RailwayPart = TrackCircuit | PointGroup | Ts2Signal;

/** The track circuits, switches, signals and routes derived from a TS2 model, each with a station and a name. */
export class Ts2Railway {
  readonly graph: Ts2Graph;
  readonly circuits: TrackCircuits;
  readonly paths: RoutePath[];
  readonly pointGroups: PointGroup[];
  readonly areas: InterlockingArea[];
  /** Each pair of items that cross on the level. */
  readonly crossings: [Ts2Item, Ts2Item][] = [];
  /** Circuits that no route uses and no train calls at. They become block tracks. */
  readonly openLine = new Set<TrackCircuit>();
  private readonly named = new Map<RailwayPart, { area: InterlockingArea; name: string }>();
  private readonly groupsByCentre: Map<Ts2Vertex, PointGroup>;

  constructor(
    readonly model: Ts2Model,
    note: AddNote,
  ) {
    this.graph = buildGraph(model, note);
    if (this.graph.edges.length === 0) throw new InputError('the model has no track');
    this.findCrossings(note);
    this.circuits = deriveCircuits(this.graph, new Set(this.crossings.flat().map(({ tiId }) => tiId)));
    separateOverlaps(this.graph);
    this.paths = traceRoutes(model, this.graph, note).filter((path) => {
      const circuits = this.circuitsAlong(path.edges);
      if (new Set(circuits).size === circuits.length) return true;
      note(`route ${path.id} is left out: it runs through one track circuit twice`);
      return false;
    });
    this.pointGroups = groupPoints(this.graph, this.paths, note);
    this.groupsByCentre = new Map(
      this.pointGroups.flatMap((group) => group.map((centre) => [centre, group])),
    );
    this.areas = formInterlockingAreas(model, this.circuits, this.paths, this.pointGroups);
    this.nameTracks();
    this.nameEach(this.pointGroups, (group) => group[0]?.edges[0], nameOfPointGroup);
    const signals = [...this.graph.signals.values()].filter(({ isBuffer }) => !isBuffer);
    this.nameEach(signals, edgeOfSignal, ({ item }) => item.name || item.tiId);
  }

  nameOf(part: RailwayPart): string {
    return this.entryOf(part).name;
  }

  areaOf(part: RailwayPart): InterlockingArea {
    return this.entryOf(part).area;
  }

  /** A part's name as seen from a station: NAME, or STATION/NAME if it is in another. */
  reference(part: RailwayPart, from: InterlockingArea): string {
    const { area, name } = this.entryOf(part);
    return area === from ? name : `${area.code}/${name}`;
  }

  groupOf(centre: Ts2Vertex): PointGroup {
    return this.groupsByCentre.get(centre) ?? [centre];
  }

  /** The circuits that the edges pass through, in order, listed once for each entry. */
  circuitsAlong(edges: readonly (Ts2Edge | undefined)[]): TrackCircuit[] {
    const circuits = edges.flatMap((edge) => (edge && this.circuits.byEdge.get(edge)) ?? []);
    return circuits.filter((circuit, index) => circuit !== circuits[index - 1]);
  }

  private entryOf(part: RailwayPart): { area: InterlockingArea; name: string } {
    const entry = this.named.get(part);
    if (!entry) throw new Error('Every part of the railway has a name');
    return entry;
  }

  private findCrossings(note: AddNote): void {
    const onTrack = new Map(this.graph.edges.map(({ item }) => [item.tiId, item]));
    for (const item of onTrack.values()) {
      const other = onTrack.get(item.conflictTiId);
      if (other && other !== item) this.crossings.push([item, other]);
      else if (!other && item.conflictTiId)
        note(`${describeItem(item)} crosses item ${item.conflictTiId}, which is no track`);
    }
  }

  /** As in Korea, a track is named after its platform or switch, plus T. Others are numbered from the left. */
  private nameTracks(): void {
    const routed = new Set(this.paths.flatMap(({ edges }) => this.circuitsAlong(edges)));
    for (const area of this.areas) {
      const names = new UniqueNames();
      const counts = { B: 0, S: 0 };
      const rank = (circuit: TrackCircuit): number =>
        trackItemOf(circuit)?.placeCode === area.place ? 0 : 1;
      for (const circuit of area.circuits.toSorted((a, b) => rank(a) - rank(b))) {
        const item = trackItemOf(circuit);
        const points = circuit.edges.find(({ leg }) => leg)?.item;
        const short = longestPathM(circuit) < MIN_BLOCK_M;
        const siding = verticesOf(circuit).some(
          ({ buffer, edges }) => buffer ?? (short && edges.length === 1),
        );
        if (!item && !points && !siding && !routed.has(circuit)) this.openLine.add(circuit);
        const series = this.openLine.has(circuit) ? 'B' : 'S';
        const stem =
          item?.trackCode || (points && (points.name || points.tiId)) || `${series}${++counts[series]}`;
        this.named.set(circuit, { area, name: names.claim(`${stem}T`) });
      }
    }
  }

  private nameEach<Each extends RailwayPart>(
    parts: readonly Each[],
    edgeOf: (part: Each) => Ts2Edge | undefined,
    nameOf: (part: Each) => string,
  ): void {
    const namesByArea = new Map(this.areas.map((area) => [area, new UniqueNames()]));
    for (const part of parts) {
      const [circuit] = this.circuitsAlong([edgeOf(part)]);
      const area = circuit && this.areaOf(circuit);
      const name = area && namesByArea.get(area)?.claim(nameOf(part));
      if (area && name) this.named.set(part, { area, name });
    }
  }
}

/** The line item that assigns a circuit to a TS2 place. */
export const trackItemOf = ({ edges }: TrackCircuit): Ts2Item | undefined =>
  minBy(
    edges.filter(({ item }) => item.placeCode),
    ({ lengthM }) => -lengthM,
  )?.item;
