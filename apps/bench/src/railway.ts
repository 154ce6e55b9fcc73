/** A train runs over this many of each station's tracks, and steps once in so many changes. */
const RUN = { tracks: 20, changesPerStep: 50 };
const TRACK = { clear: 0x03, occupied: 0x02, locked: 0x01 };
const SIGNAL = { stop: 0x00, proceed: 0x01 };
const [CTC, NORMAL] = [0x04, 0x01];

export const codeOf = (index: number): string => `S${index}`;
export const indexOf = (code: string): number => Number(code.slice(1));

/** The elements of every station: a mode, as many switches, signals and routes as 12% each, and tracks. */
export class Plan {
  readonly each: number;
  readonly first: Record<'switch' | 'signal' | 'route' | 'track', number>;

  constructor(
    readonly size: number,
    private readonly look: 'listed' | 'drawn' = 'listed',
  ) {
    const each = (this.each = Math.floor(size * 0.12));
    this.first = { switch: 1, signal: 1 + each, route: 1 + 2 * each, track: 1 + 3 * each };
  }

  get tracks(): number {
    return this.size - this.first.track;
  }

  restingStates(): Uint8Array {
    const { first } = this;
    return new Uint8Array(this.size)
      .fill(CTC, 0, 1)
      .fill(NORMAL, 1, first.signal)
      .fill(TRACK.clear, first.track);
  }

  /** As a territory file lists them. The first route is the train's. */
  elements(): object[] {
    const list = <Item>(length: number, make: (index: number) => Item): Item[] =>
      Array.from({ length }, (_, index) => make(index));
    const tracksOf = (route: number): string[] =>
      route === 0 ? list(RUN.tracks, (n) => `${n}T`) : list(3, (n) => `${RUN.tracks + 3 * route + n}T`);
    // Rows of 21 tracks, so that no route runs off the end of one.
    const at = (track: number, end = 0): string =>
      `${3 * (((track + 1) % 21) + end)},${2 * Math.floor((track + 1) / 21)}`;
    const drawn = this.look === 'drawn';
    const post = (n: number): object | false =>
      drawn && { at: at(n === 0 ? 0 : RUN.tracks + 3 * n), facing: 'right' };
    return [
      { kind: 'mode', name: 'MODE' },
      ...list(this.each, (n) => ({ kind: 'switch', name: `P${n}` })),
      ...list(this.each, (n) => ({ kind: 'mainSignal', name: `${n}A`, ...post(n) })),
      ...list(this.each, (n) => ({
        ...{ kind: 'route', name: `R${n}`, signal: `${n}A`, tracks: tracksOf(n) },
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

  /** A station's change number `count`, as ID × 256 + state. Station and console each work this out for themselves. */
  change(count: number): number {
    const { first, each } = this;
    const [step, place] = [Math.floor(count / RUN.changesPerStep), count % RUN.changesPerStep];
    if (place === 0) return (first.track + (step % RUN.tracks)) * 256 + TRACK.occupied;
    if (place === 1 && step > 0) return (first.track + ((step - 1) % RUN.tracks)) * 256 + TRACK.clear;
    // The rest lock and release tracks, and clear and replace signals.
    const turn = count - 2 * step - 1;
    const pool = each + this.tracks - RUN.tracks;
    const [index, active] = [turn % pool, Math.floor(turn / pool) % 2 === 0];
    if (index < each) return (first.signal + index) * 256 + (active ? SIGNAL.proceed : SIGNAL.stop);
    return (first.track + RUN.tracks + index - each) * 256 + (active ? TRACK.locked : TRACK.clear);
  }
}

export const POLL_MS = 250;

export function territoryOf(plan: Plan, ports: readonly number[]): object {
  const elements = plan.elements();
  return {
    format: 1,
    name: 'Benchmark',
    stations: ports.map((_, index) => ({ code: codeOf(index), elements })),
    links: ports.map((port, index) => ({
      ...{ name: codeOf(index), profile: 'ldts-eis', stations: [{ code: codeOf(index) }] },
      ...{ main: `tcp://127.0.0.1:${port}`, pollMs: POLL_MS },
    })),
  };
}
