import { type CallEntry, listBriefly, minBy } from '@gwanje/territory';
import { groupBy, UnionFind } from '../collections';
import { type TrackCircuit, longestPathM } from './circuits';
import { placeNames } from './interlocking-areas';
import type { Ts2Edge } from './graph';
import type { AddNote } from './model';
import type { Ts2Railway } from './railway';

/** Finds the station and track for a call's TS2 place code and track code. */
export class CallLocator {
  private readonly edgesOfPlace: Map<string, Ts2Edge[]>;
  private readonly names: Map<string, string>;
  /** Edges that follow each other with no points between them. */
  private readonly inLine = new UnionFind<Ts2Edge>();
  private readonly servicesByProblem = new Map<string, Set<string>>();

  constructor(private readonly railway: Ts2Railway) {
    const placed = [...railway.circuits.byEdge.keys()].filter(({ item }) => item.placeCode);
    this.edgesOfPlace = groupBy(placed, ({ item }) => item.placeCode);
    this.names = placeNames(railway.model);
    for (const { points, edges } of railway.graph.vertices) if (!points) this.inLine.union(edges);
  }

  find(
    place: string,
    trackCode: string,
    service: string,
  ): Pick<CallEntry, 'station' | 'place' | 'track'> | undefined {
    const problems = this.servicesByProblem;
    const addProblem = (message: string): void =>
      void problems.set(message, (problems.get(message) ?? new Set()).add(service));
    const edges = this.edgesOfPlace.get(place) ?? [];
    const [any] = this.railway.circuitsAlong(edges);
    if (!any) {
      addProblem(`calls at "${place}" are left out, as no track belongs to that place`);
      return undefined;
    }
    const coded = edges.filter(({ item }) => item.trackCode === trackCode);
    const lines = this.inLine.partition(coded).length;
    let track: TrackCircuit | undefined;
    if (lines === 1) track = minBy(this.railway.circuitsAlong(coded), (circuit) => -longestPathM(circuit));
    else if (trackCode)
      addProblem(
        `calls at "${place}" name no track, as ${lines || 'none'} of its tracks have the code "${trackCode}"`,
      );
    const area = this.railway.areaOf(any);
    return {
      station: area.code,
      place: area.place === place ? undefined : (this.names.get(place) ?? place),
      track: track && this.railway.nameOf(track),
    };
  }

  report(note: AddNote): void {
    for (const [problem, services] of this.servicesByProblem)
      note(`${problem} (services ${listBriefly([...services], 4)})`);
  }
}
