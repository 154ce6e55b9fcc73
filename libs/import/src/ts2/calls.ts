import type { CallEntry } from '@gwanje/territory';
import { groupBy, Groups, least } from '../groups';
import { some } from '../names';
import { type Circuit, longestWayM } from './circuits';
import { placeNames } from './districts';
import type { Edge } from './graph';
import type { Note } from './model';
import type { Plan } from './plan';

/** Finds the station and track for the place and track code of a call. */
export class CallPlaces {
  private readonly edgesOfPlace: Map<string, Edge[]>;
  private readonly names: Map<string, string>;
  /** Edges that follow each other with no points between them. */
  private readonly inLine = new Groups<Edge>();
  private readonly servicesOfFault = new Map<string, Set<string>>();

  constructor(private readonly plan: Plan) {
    const placed = [...plan.circuits.of.keys()].filter(({ item }) => item.placeCode);
    this.edgesOfPlace = groupBy(placed, ({ item }) => item.placeCode);
    this.names = placeNames(plan.model);
    for (const { points, edges } of plan.network.vertices) if (!points) this.inLine.unite(edges);
  }

  find(
    place: string,
    trackCode: string,
    service: string,
  ): Pick<CallEntry, 'station' | 'place' | 'track'> | undefined {
    const fault = (message: string): void =>
      void this.servicesOfFault.set(message, (this.servicesOfFault.get(message) ?? new Set()).add(service));
    const edges = this.edgesOfPlace.get(place) ?? [];
    const [any] = this.plan.circuitsAlong(edges);
    if (!any) {
      fault(`calls at "${place}" are left out, as no track belongs to that place`);
      return undefined;
    }
    const coded = edges.filter(({ item }) => item.trackCode === trackCode);
    const lines = this.inLine.split(coded).length;
    let track: Circuit | undefined;
    if (lines === 1) track = least(this.plan.circuitsAlong(coded), (circuit) => -longestWayM(circuit));
    else if (trackCode)
      fault(
        `calls at "${place}" name no track, as ${lines || 'none'} of its tracks have the code "${trackCode}"`,
      );
    const district = this.plan.districtOf(any);
    return {
      station: district.code,
      place: district.place === place ? undefined : (this.names.get(place) ?? place),
      track: track && this.plan.nameOf(track),
    };
  }

  report(note: Note): void {
    for (const [fault, services] of this.servicesOfFault)
      note(`${fault} (services ${some([...services], 4)})`);
  }
}
