import { distance, heading, type Point } from '@gwanje/territory';
import {
  addEdge,
  addVertex,
  cutEdge,
  type Ts2Edge,
  farEnd,
  type Ts2Graph,
  nextEdges,
  type Ts2Vertex,
} from './graph';
import type { Ts2Item, Ts2Model, AddNote } from './model';
import { toGridUnits, connectPorts, type ItemPort, itemKind } from './ports';

const LEGS = ['toe', 'normal', 'reverse'] as const;
const STUB_LENGTH = 0.5;

export function buildGraph(model: Ts2Model, note: AddNote): Ts2Graph {
  const graph: Ts2Graph = { vertices: [], edges: [], signals: new Map(), turnouts: new Map() };
  const vertices = new Map<ItemPort, Ts2Vertex>();
  const vertexAt = (port: ItemPort): Ts2Vertex => {
    // Where two ends do not quite meet, the line is stretched to the signal or the points.
    const rigid =
      port.mate && ['signal', 'points'].includes(itemKind(port.mate.item) ?? '') ? port.mate : port;
    const vertex = (port.mate && vertices.get(port.mate)) ?? addVertex(graph, rigid.at);
    vertices.set(port, vertex);
    return vertex;
  };

  for (const [item, ports] of connectPorts(model, note)) {
    const [first, second] = ports;
    if (itemKind(item) === 'points') {
      const centre = Object.assign(addVertex(graph, toGridUnits(item.x, item.y)), { points: item });
      graph.turnouts.set(item.tiId, centre);
      for (const [index, port] of ports.entries()) {
        addEdge(graph, { item, ends: [centre, vertexAt(port)], lengthM: 0, leg: LEGS[index] });
      }
    } else if (first && second) {
      const lengthM = itemKind(item) === 'signal' ? 0 : Math.max(item.realLength, 0);
      addEdge(graph, { item, ends: [vertexAt(first), vertexAt(second)], lengthM });
    }
  }
  for (const edge of graph.edges.filter(({ item }) => itemKind(item) === 'link')) openGap(graph, edge);
  placeSignals(graph, new Set(model.routes.map(({ beginSignal }) => beginSignal)));
  return graph;
}

/** An invisible link becomes a stub of track at each end, with a gap between them. */
function openGap(graph: Ts2Graph, link: Ts2Edge): void {
  const [start, end] = link.ends;
  const reach = Math.min(STUB_LENGTH, distance(start, end) / 3);
  const stubEnd = (from: Ts2Vertex, toward: Ts2Vertex): Point => {
    const [before] = nextEdges(link, from);
    const direction = before ? heading(farEnd(before, from), from) : heading(from, toward);
    return { x: from.x + direction.x * reach, y: from.y + direction.y * reach };
  };
  const [near, far] = [stubEnd(start, end), stubEnd(end, start)];
  const gap = cutEdge(graph, link, near);
  cutEdge(graph, gap, far).lengthM = link.lengthM;
  Object.assign(gap, { gap: true, lengthM: 0 });
}

function placeSignals(graph: Ts2Graph, entrances: ReadonlySet<string>): void {
  const signals = graph.edges.filter(({ item }) => itemKind(item) === 'signal');
  const buffers = new Set(signals.filter((edge) => !entrances.has(edge.item.tiId) && placeBufferStop(edge)));
  for (const edge of signals) {
    const { item, ends } = edge;
    const isBuffer = buffers.has(edge);
    const [before] = nextEdges(edge, ends[0]);
    // Two signals back to back share one joint, so that no track circuit lies between them.
    const backToBack =
      !isBuffer &&
      before &&
      itemKind(before.item) === 'signal' &&
      before.ends[0] === ends[0] &&
      !buffers.has(before);
    const signal = backToBack
      ? { item, isBuffer, vertex: ends[0], behind: before, ahead: edge }
      : { item, isBuffer, vertex: ends[1], behind: edge, ahead: nextEdges(edge, ends[1])[0] };
    graph.signals.set(item.tiId, signal);
    if (!isBuffer) signal.vertex.signals.push(signal);
  }
}

export const neverClears = ({ __type__, signalType }: Ts2Item): boolean =>
  __type__ === 'BumperItem' || /BUFFER|BUMPER/i.test(signalType);

/** Puts a buffer stop at the end of the line, if this signal is one and only plain line follows it. */
function placeBufferStop(signal: Ts2Edge): boolean {
  if (!neverClears(signal.item)) return false;
  const beyond: Ts2Edge[] = [];
  let vertex = signal.ends[1];
  for (let [edge] = nextEdges(signal, vertex); edge; [edge] = nextEdges(edge, vertex)) {
    if (itemKind(edge.item) !== 'line' || edge.item.placeCode) return false;
    beyond.push(edge);
    vertex = farEnd(edge, vertex);
  }
  for (const edge of beyond) edge.lengthM = 0;
  vertex.buffer = true;
  return true;
}
