import { least } from '../groups';
import { NameBook } from '../names';
import { InputError } from '../text';
import { type Circuit, type Circuits, deriveCircuits, longestWayM } from './circuits';
import { type District, edgeOfPost, formDistricts, verticesOf } from './districts';
import type { Edge, Network, Post, Vertex } from './graph';
import { describe, type Item, type Model, type Note } from './model';
import { buildNetwork } from './network';
import { followRoutes, type Path } from './paths';
import { type Gang, gangPoints, nameOfGang } from './switches';
import { untangle } from './untangle';

const SHORTEST_BLOCK_M = 300;

type Part = Circuit | Gang | Post;

/** A model worked out as a railway: its circuits, switches, signals and routes, each with a station and a name. */
export class Plan {
  readonly network: Network;
  readonly circuits: Circuits;
  readonly paths: Path[];
  readonly gangs: Gang[];
  readonly districts: District[];
  /** Each pair of items that cross on the level. */
  readonly crossings: [Item, Item][] = [];
  /** Circuits that no route leads over and no train calls at. */
  readonly openLine = new Set<Circuit>();
  private readonly named = new Map<Part, { district: District; name: string }>();
  private readonly gangsByCentre: Map<Vertex, Gang>;

  constructor(
    readonly model: Model,
    note: Note,
  ) {
    this.network = buildNetwork(model, note);
    if (this.network.edges.length === 0) throw new InputError('the model has no track');
    this.findCrossings(note);
    this.circuits = deriveCircuits(this.network, new Set(this.crossings.flat().map(({ tiId }) => tiId)));
    untangle(this.network);
    this.paths = followRoutes(model, this.network, note).filter((path) => {
      const circuits = this.circuitsAlong(path.edges);
      if (new Set(circuits).size === circuits.length) return true;
      note(`route ${path.id} is left out: it runs through one track circuit twice`);
      return false;
    });
    this.gangs = gangPoints(this.network, this.paths, note);
    this.gangsByCentre = new Map(this.gangs.flatMap((gang) => gang.map((centre) => [centre, gang])));
    this.districts = formDistricts(model, this.circuits, this.paths, this.gangs);
    this.nameTracks();
    this.nameEach(this.gangs, (gang) => gang[0]?.edges[0], nameOfGang);
    const signals = [...this.network.posts.values()].filter(({ isBuffer }) => !isBuffer);
    this.nameEach(signals, edgeOfPost, ({ item }) => item.name || item.tiId);
  }

  nameOf(part: Part): string {
    return this.entryOf(part).name;
  }

  districtOf(part: Part): District {
    return this.entryOf(part).district;
  }

  /** A part's name as a station writes it. */
  reference(part: Part, from: District): string {
    const { district, name } = this.entryOf(part);
    return district === from ? name : `${district.code}/${name}`;
  }

  gangOf(centre: Vertex): Gang {
    return this.gangsByCentre.get(centre) ?? [centre];
  }

  /** In order, and each once for each time that it is entered. */
  circuitsAlong(edges: readonly (Edge | undefined)[]): Circuit[] {
    const circuits = edges.flatMap((edge) => (edge && this.circuits.of.get(edge)) ?? []);
    return circuits.filter((circuit, index) => circuit !== circuits[index - 1]);
  }

  private entryOf(part: Part): { district: District; name: string } {
    const entry = this.named.get(part);
    if (!entry) throw new Error('Every part of a plan has a name');
    return entry;
  }

  private findCrossings(note: Note): void {
    const onTrack = new Map(this.network.edges.map(({ item }) => [item.tiId, item]));
    for (const item of onTrack.values()) {
      const other = onTrack.get(item.conflictTiId);
      if (other && other !== item) this.crossings.push([item, other]);
      else if (!other && item.conflictTiId)
        note(`${describe(item)} crosses item ${item.conflictTiId}, which is no track`);
    }
  }

  /** As in Korea, a track is named after its platform or its switch, with a T. The rest are numbered from the left. */
  private nameTracks(): void {
    const routed = new Set(this.paths.flatMap(({ edges }) => this.circuitsAlong(edges)));
    for (const district of this.districts) {
      const book = new NameBook();
      const counts = { B: 0, S: 0 };
      const rank = (circuit: Circuit): number => (trackItemOf(circuit)?.placeCode === district.place ? 0 : 1);
      for (const circuit of district.circuits.toSorted((a, b) => rank(a) - rank(b))) {
        const item = trackItemOf(circuit);
        const points = circuit.edges.find(({ leg }) => leg)?.item;
        const short = longestWayM(circuit) < SHORTEST_BLOCK_M;
        const siding = verticesOf(circuit).some(
          ({ buffer, edges }) => buffer ?? (short && edges.length === 1),
        );
        if (!item && !points && !siding && !routed.has(circuit)) this.openLine.add(circuit);
        const series = this.openLine.has(circuit) ? 'B' : 'S';
        const stem =
          item?.trackCode || (points && (points.name || points.tiId)) || `${series}${++counts[series]}`;
        this.named.set(circuit, { district, name: book.take(`${stem}T`) });
      }
    }
  }

  private nameEach<Each extends Part>(
    parts: readonly Each[],
    edgeOf: (part: Each) => Edge | undefined,
    nameOf: (part: Each) => string,
  ): void {
    const books = new Map(this.districts.map((district) => [district, new NameBook()]));
    for (const part of parts) {
      const [circuit] = this.circuitsAlong([edgeOf(part)]);
      const district = circuit && this.districtOf(circuit);
      const name = district && books.get(district)?.take(nameOf(part));
      if (district && name) this.named.set(part, { district, name });
    }
  }
}

/** The line that makes a circuit one of a place's tracks. */
export const trackItemOf = ({ edges }: Circuit): Item | undefined =>
  least(
    edges.filter(({ item }) => item.placeCode),
    ({ lengthM }) => -lengthM,
  )?.item;
