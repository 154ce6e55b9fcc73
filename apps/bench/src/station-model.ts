/** A train runs over this many of each station's tracks, and moves one track every `changesPerStep` changes. */
const RUN = { tracks: 20, changesPerStep: 50 };
const TRACK = { clear: 0x03, occupied: 0x02, locked: 0x01 };
const SIGNAL = { stop: 0x00, proceed: 0x01 };
const CTC = 0x04;
const NORMAL = 0x01;

export const codeOf = (index: number): string => `S${index}`;
export const indexOf = (code: string): number => Number(code.slice(1));

/** The elements that every station has: one mode, 12% each of switches, signals and routes, and the rest tracks. */
export class StationModel {
  readonly perKind: number;
  readonly first: Record<'switch' | 'signal' | 'route' | 'track', number>;

  constructor(
    readonly size: number,
    private readonly layout: 'listed' | 'drawn' = 'listed',
  ) {
    const each = (this.perKind = Math.floor(size * 0.12));
    this.first = { switch: 1, signal: 1 + each, route: 1 + 2 * each, track: 1 + 3 * each };
  }

  get tracks(): number {
    return this.size - this.first.track;
  }

  initialStates(): Uint8Array {
    const { first } = this;
    return new Uint8Array(this.size)
      .fill(CTC, 0, 1)
      .fill(NORMAL, 1, first.signal)
      .fill(TRACK.clear, first.track);
  }

  /** The elements as a territory file lists them. The first route is the one that the train runs over. */
  elements(): object[] {
    const list = <Item>(length: number, make: (index: number) => Item): Item[] =>
      Array.from({ length }, (_, index) => make(index));
    const tracksOf = (route: number): string[] =>
      route === 0 ? list(RUN.tracks, (n) => `${n}T`) : list(3, (n) => `${RUN.tracks + 3 * route + n}T`);
    // Rows of 21 tracks, so that no route runs off the end of one.
    const at = (track: number, end = 0): string =>
      `${3 * (((track + 1) % 21) + end)},${2 * Math.floor((track + 1) / 21)}`;
    const drawn = this.layout === 'drawn';
    const signalPosition = (n: number): object | false =>
      drawn && { at: at(n === 0 ? 0 : RUN.tracks + 3 * n), facing: 'right' };
    return [
      { kind: 'mode', name: 'MODE' },
      ...list(this.perKind, (n) => ({ kind: 'switch', name: `P${n}` })),
      ...list(this.perKind, (n) => ({ kind: 'mainSignal', name: `${n}A`, ...signalPosition(n) })),
      ...list(this.perKind, (n) => ({
        kind: 'route',
        name: `R${n}`,
        signal: `${n}A`,
        tracks: tracksOf(n),
        ...(n > 0 && { switches: { [`P${n}`]: 'normal' } }),
      })),
      ...list(this.tracks, (n) => ({
        kind: 'track',
        name: `${n}T`,
        ...(n === 0 && { boundary: true }),
        ...(drawn && { path: `${at(n)} ${at(n, 1)}` }),
      })),
    ];
  }

  /** A station's change number `count`, as ID × 256 + state. The station and the console compute it independently. */
  change(count: number): number {
    const { first, perKind } = this;
    const step = Math.floor(count / RUN.changesPerStep);
    const place = count % RUN.changesPerStep;
    if (place === 0) return (first.track + (step % RUN.tracks)) * 256 + TRACK.occupied;
    if (place === 1 && step > 0) return (first.track + ((step - 1) % RUN.tracks)) * 256 + TRACK.clear;
    // The other changes lock and release tracks, and set signals to proceed and back to stop.
    const turn = count - 2 * step - 1;
    const pool = perKind + this.tracks - RUN.tracks;
    const index = turn % pool;
    const active = Math.floor(turn / pool) % 2 === 0;
    if (index < perKind) return (first.signal + index) * 256 + (active ? SIGNAL.proceed : SIGNAL.stop);
    return (first.track + RUN.tracks + index - perKind) * 256 + (active ? TRACK.locked : TRACK.clear);
  }
}

export const POLL_MS = 250;

export function territoryOf(model: StationModel, ports: readonly number[]): object {
  const elements = model.elements();
  return {
    format: 1,
    name: 'Benchmark',
    stations: ports.map((_, index) => ({ code: codeOf(index), elements })),
    links: ports.map((port, index) => ({
      name: codeOf(index),
      profile: 'ldts-eis',
      stations: [{ code: codeOf(index) }],
      main: `tcp://127.0.0.1:${port}`,
      pollMs: POLL_MS,
    })),
  };
}
