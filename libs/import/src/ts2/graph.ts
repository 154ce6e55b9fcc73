import type { Point, SwitchPosition } from '@gwanje/territory';
import type { Ts2Item } from './model';

const BERTH_SEARCH_M = 500;

/** A model's track, in grid units. Three edges meet at the centre of a set of points, and at most two elsewhere. */
export interface Ts2Graph {
  vertices: Ts2Vertex[];
  edges: Ts2Edge[];
  /** Keyed by the signal's item ID. */
  signals: Map<string, Ts2Signal>;
  /** The centre of each set of points, keyed by item ID. */
  turnouts: Map<string, Ts2Vertex>;
}

export interface Ts2Vertex extends Point {
  edges: Ts2Edge[];
  points?: Ts2Item;
  /** The signals at this vertex, without buffer stops. */
  signals: Ts2Signal[];
  buffer?: true;
}

export interface Ts2Edge {
  item: Ts2Item;
  /** In the item's own direction. A leg of a set of points starts at the centre. */
  ends: [Ts2Vertex, Ts2Vertex];
  lengthM: number;
  leg?: 'toe' | SwitchPosition;
  /** The part of an invisible link that is not drawn. It belongs to no track circuit. */
  gap?: true;
}

export interface Ts2Signal {
  item: Ts2Item;
  vertex: Ts2Vertex;
  behind?: Ts2Edge;
  ahead?: Ts2Edge;
  /** TS2 models a buffer stop as a signal that never clears. */
  isBuffer: boolean;
}

export const farEnd = ({ ends }: Ts2Edge, from: Ts2Vertex): Ts2Vertex =>
  ends[0] === from ? ends[1] : ends[0];

/** The edges that a train can take after running along `edge` to `vertex`. */
export function nextEdges(edge: Ts2Edge, vertex: Ts2Vertex): Ts2Edge[] {
  const others = vertex.edges.filter((other) => other !== edge);
  return vertex.points && edge.leg !== 'toe' ? others.filter(({ leg }) => leg === 'toe') : others;
}

/** Finds a place's track close behind a signal, with no points or other signal of that direction in between. */
export function berthBehind({ vertex, behind }: Ts2Signal): Ts2Edge | undefined {
  let backM = 0;
  for (let edge = behind; edge && !edge.leg && backM < BERTH_SEARCH_M; [edge] = nextEdges(edge, vertex)) {
    if (edge.item.placeCode) return edge;
    backM += edge.lengthM;
    const passed = edge;
    vertex = farEnd(edge, vertex);
    if (vertex.signals.some(({ ahead }) => ahead === passed)) break;
  }
  return undefined;
}

export function addVertex(graph: Ts2Graph, { x, y }: Point): Ts2Vertex {
  const vertex = { x, y, edges: [], signals: [] };
  graph.vertices.push(vertex);
  return vertex;
}

export function addEdge(graph: Ts2Graph, edge: Ts2Edge): Ts2Edge {
  for (const end of edge.ends) end.edges.push(edge);
  graph.edges.push(edge);
  return edge;
}

/** Cuts an edge at a point, and returns its second part. Each part takes half of its length. */
export function cutEdge(graph: Ts2Graph, edge: Ts2Edge, at: Point): Ts2Edge {
  const [cut, end] = [addVertex(graph, at), edge.ends[1]];
  end.edges = end.edges.filter((other) => other !== edge);
  edge.ends[1] = cut;
  edge.lengthM /= 2;
  cut.edges.push(edge);
  const rest = addEdge(graph, { item: edge.item, ends: [cut, end], lengthM: edge.lengthM });
  for (const signal of end.signals) {
    if (signal.behind === edge) signal.behind = rest;
    if (signal.ahead === edge) signal.ahead = rest;
  }
  return rest;
}
