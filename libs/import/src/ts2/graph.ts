import type { Point, SwitchPosition } from '@gwanje/territory';
import type { Item } from './model';

const BERTH_WITHIN_M = 500;

/** A model's track, in grid units. Three edges meet at the centre of a set of points, and at most two elsewhere. */
export interface Network {
  vertices: Vertex[];
  edges: Edge[];
  /** By the ID of the signal's item. */
  posts: Map<string, Post>;
  /** The centre of each set of points, by the ID of its item. */
  turnouts: Map<string, Vertex>;
}

export interface Vertex extends Point {
  edges: Edge[];
  points?: Item;
  /** The signals that stand here. Buffer stops are not among them. */
  posts: Post[];
  buffer?: true;
}

export interface Edge {
  item: Item;
  /** In the item's own direction. A leg of a set of points starts at the centre. */
  ends: [Vertex, Vertex];
  lengthM: number;
  leg?: 'toe' | SwitchPosition;
  /** The part of an invisible link that is not drawn. It belongs to no track circuit. */
  gap?: true;
}

export interface Post {
  item: Item;
  vertex: Vertex;
  behind?: Edge;
  ahead?: Edge;
  /** TS2 makes a buffer stop of a signal that never clears. */
  isBuffer: boolean;
}

export const farEnd = ({ ends }: Edge, from: Vertex): Vertex => (ends[0] === from ? ends[1] : ends[0]);

/** The edges that a train can take after running along `edge` to `vertex`. */
export function onward(edge: Edge, vertex: Vertex): Edge[] {
  const others = vertex.edges.filter((other) => other !== edge);
  return vertex.points && edge.leg !== 'toe' ? others.filter(({ leg }) => leg === 'toe') : others;
}

/** A place's track that lies close behind a signal, with no points and no other signal of that direction between them. */
export function berthBehind({ vertex, behind }: Post): Edge | undefined {
  let backM = 0;
  for (let edge = behind; edge && !edge.leg && backM < BERTH_WITHIN_M; [edge] = onward(edge, vertex)) {
    if (edge.item.placeCode) return edge;
    backM += edge.lengthM;
    const passed = edge;
    vertex = farEnd(edge, vertex);
    if (vertex.posts.some(({ ahead }) => ahead === passed)) break;
  }
  return undefined;
}

export function addVertex(network: Network, { x, y }: Point): Vertex {
  const vertex = { x, y, edges: [], posts: [] };
  network.vertices.push(vertex);
  return vertex;
}

export function addEdge(network: Network, edge: Edge): Edge {
  for (const end of edge.ends) end.edges.push(edge);
  network.edges.push(edge);
  return edge;
}

/** Cuts an edge at a point, and returns its second part. Each part takes half of its length. */
export function cutEdge(network: Network, edge: Edge, at: Point): Edge {
  const [cut, end] = [addVertex(network, at), edge.ends[1]];
  end.edges = end.edges.filter((other) => other !== edge);
  edge.ends[1] = cut;
  edge.lengthM /= 2;
  cut.edges.push(edge);
  const rest = addEdge(network, { item: edge.item, ends: [cut, end], lengthM: edge.lengthM });
  for (const post of end.posts) {
    if (post.behind === edge) post.behind = rest;
    if (post.ahead === edge) post.ahead = rest;
  }
  return rest;
}
