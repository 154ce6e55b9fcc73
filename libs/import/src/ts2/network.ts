import { distance, heading, type Point } from '@gwanje/territory';
import { addEdge, addVertex, cutEdge, type Edge, farEnd, type Network, onward, type Vertex } from './graph';
import type { Item, Model, Note } from './model';
import { inUnits, matePorts, type Port, sortOf } from './ports';

const LEGS = ['toe', 'normal', 'reverse'] as const;
const STUB = 0.5;

export function buildNetwork(model: Model, note: Note): Network {
  const network: Network = { vertices: [], edges: [], posts: new Map(), turnouts: new Map() };
  const vertices = new Map<Port, Vertex>();
  const vertexAt = (port: Port): Vertex => {
    // Where two ends miss each other, a line stretches to meet the signal or the points.
    const rigid = port.mate && ['signal', 'points'].includes(sortOf(port.mate.item) ?? '') ? port.mate : port;
    const vertex = (port.mate && vertices.get(port.mate)) ?? addVertex(network, rigid.at);
    vertices.set(port, vertex);
    return vertex;
  };

  for (const [item, ports] of matePorts(model, note)) {
    const [first, second] = ports;
    if (sortOf(item) === 'points') {
      const centre = Object.assign(addVertex(network, inUnits(item.x, item.y)), { points: item });
      network.turnouts.set(item.tiId, centre);
      for (const [index, port] of ports.entries()) {
        addEdge(network, { item, ends: [centre, vertexAt(port)], lengthM: 0, leg: LEGS[index] });
      }
    } else if (first && second) {
      const lengthM = sortOf(item) === 'signal' ? 0 : Math.max(item.realLength, 0);
      addEdge(network, { item, ends: [vertexAt(first), vertexAt(second)], lengthM });
    }
  }
  for (const edge of network.edges.filter(({ item }) => sortOf(item) === 'link')) openGap(network, edge);
  placePosts(network, new Set(model.routes.map(({ beginSignal }) => beginSignal)));
  return network;
}

/** An invisible link becomes a stub of track at each end, with a gap between them. */
function openGap(network: Network, link: Edge): void {
  const [start, end] = link.ends;
  const reach = Math.min(STUB, distance(start, end) / 3);
  const stubEnd = (from: Vertex, toward: Vertex): Point => {
    const [before] = onward(link, from);
    const way = before ? heading(farEnd(before, from), from) : heading(from, toward);
    return { x: from.x + way.x * reach, y: from.y + way.y * reach };
  };
  const [near, far] = [stubEnd(start, end), stubEnd(end, start)];
  const gap = cutEdge(network, link, near);
  cutEdge(network, gap, far).lengthM = link.lengthM;
  Object.assign(gap, { gap: true, lengthM: 0 });
}

function placePosts(network: Network, entrances: ReadonlySet<string>): void {
  const signals = network.edges.filter(({ item }) => sortOf(item) === 'signal');
  const buffers = new Set(signals.filter((edge) => !entrances.has(edge.item.tiId) && closeEnd(edge)));
  for (const edge of signals) {
    const { item, ends } = edge;
    const isBuffer = buffers.has(edge);
    const [before] = onward(edge, ends[0]);
    // Two signals back to back share one joint, so that no track circuit lies between them.
    const backToBack =
      !isBuffer &&
      before &&
      sortOf(before.item) === 'signal' &&
      before.ends[0] === ends[0] &&
      !buffers.has(before);
    const post = backToBack
      ? { item, isBuffer, vertex: ends[0], behind: before, ahead: edge }
      : { item, isBuffer, vertex: ends[1], behind: edge, ahead: onward(edge, ends[1])[0] };
    network.posts.set(item.tiId, post);
    if (!isBuffer) post.vertex.posts.push(post);
  }
}

export const neverClears = ({ __type__, signalType }: Item): boolean =>
  __type__ === 'BumperItem' || /BUFFER|BUMPER/i.test(signalType);

/** Puts a buffer stop at the end of the line, if this signal is one and only plain line follows it. */
function closeEnd(signal: Edge): boolean {
  if (!neverClears(signal.item)) return false;
  const beyond: Edge[] = [];
  let vertex = signal.ends[1];
  for (let [edge] = onward(signal, vertex); edge; [edge] = onward(edge, vertex)) {
    if (sortOf(edge.item) !== 'line' || edge.item.placeCode) return false;
    beyond.push(edge);
    vertex = farEnd(edge, vertex);
  }
  for (const edge of beyond) edge.lengthM = 0;
  vertex.buffer = true;
  return true;
}
