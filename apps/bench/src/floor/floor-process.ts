// The floor is the baseline: it only polls the stations and forwards their changes over a WebSocket, with no rules,
// storage or recovery.
import { connect } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { frameOf, onFrames } from '../frames';
import { codeOf, POLL_MS } from '../station-model';

const [port, ...ports] = process.argv.slice(2).map(Number);
const watchers = new Map(ports.map((_, index) => [codeOf(index), new Set<WebSocket>()]));

new WebSocketServer({ host: '127.0.0.1', port }).on('connection', (socket) =>
  socket.on('message', (text: Buffer) => {
    const { data } = JSON.parse(text.toString()) as { data: { stations: string[] } };
    for (const code of data.stations) watchers.get(code)?.add(socket);
    socket.send('{"event":"snapshot"}');
  }),
);

function forward(station: string, data: Buffer): void {
  const facts = [];
  for (let at = 0; at < data.length; at += 3)
    facts.push({ type: 'indication', station, id: data.readUInt16BE(at), raw: data[at + 2] });
  const text = JSON.stringify({ event: 'facts', data: { facts } });
  for (const socket of watchers.get(station) ?? []) socket.send(text);
}

for (const [index, port] of ports.entries()) {
  const socket = connect({ host: '127.0.0.1', port, noDelay: true });
  let seq = 0;
  const poll = (): boolean => socket.write(frameOf((seq = (seq % 0x7f) + 1), 0x20));
  const receive = onFrames((_, type, data) => type === 0x21 && forward(codeOf(index), data));
  socket.on('data', receive);
  setTimeout(() => setInterval(poll, POLL_MS), POLL_MS + (POLL_MS * index) / ports.length);
}
