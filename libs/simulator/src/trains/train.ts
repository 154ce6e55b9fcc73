import { dot, type ElementRef, type Facing, FACING_VECTORS, FACINGS } from '@gwanje/territory';
import type { SimulatedTrack } from '../elements/track';
import type { SimulationWorld } from '../simulation-world';
import { TrainBody } from './train-body';
import { bindingSignal, limitAfter, lookAhead, type StopCause, nextConnection } from './driver';
import {
  type SimulatedCall,
  findCallAt,
  canCallAt,
  type SimulatedTrainEvent,
  type SimulatedTrainPlan,
} from './journey';
import { type SignalLeg, createLeg, findReversal } from './legs';
import { endsTrack, lengthOf, OUTSIDE, type TrackPiece, tracksOf } from './pieces';

const DEFAULT = { lengthM: 160, accelerationMps2: 0.7, brakingMps2: 0.7 };
const DWELL_MS = { min: 25_000, spread: 10_000, toTurn: 60_000, toRenumber: 45_000 };
/** How long a train stands at a dead end before it reverses, or is removed if it cannot. */
const DEAD_END_MS = 20_000;
const CLEAR_OF_SIGNAL_M = 5;

export class SimulatedTrain extends TrainBody {
  number: string;
  readonly brakingMps2: number;
  speedMps = 0;
  /** The track that its head is on, or was last on. */
  track?: SimulatedTrack;
  signalLimitMps = Infinity;
  /** Why the train is stopped, and since when. */
  waiting?: { cause: StopCause; sinceMs: number };
  /** The call at which it is standing. */
  dwell?: { call: SimulatedCall; untilMs: number };
  readonly calls: SimulatedCall[];
  /** The station of its last call, until it leaves that station. */
  private served?: string;
  /** The call that it has finished, until it starts to move. */
  private departing?: SimulatedCall;
  private occupies: SimulatedTrack[] = [];
  private tailLeft?: SimulatedTrack;

  constructor(
    private readonly world: SimulationWorld,
    readonly plan: SimulatedTrainPlan,
    /** Its movement authority. */
    public leg: SignalLeg,
    headAtM: number,
  ) {
    super(plan.lengthM ?? DEFAULT.lengthM);
    this.number = plan.number;
    this.brakingMps2 = plan.brakingMps2 ?? DEFAULT.brakingMps2;
    this.calls = [...(plan.calls ?? [])];
    this.layOn(leg.pieces, headAtM);
    this.occupy();
    this.emit('entered');
  }

  /** The pending call for which the train must stop at the end of this piece. */
  callAt(piece: TrackPiece): SimulatedCall | undefined {
    const { track } = piece;
    const [first] = this.calls;
    if (!track) return undefined;
    if (first?.tracks) {
      const call = findCallAt(this.calls, track, this.served);
      return call && !call.passes && endsTrack(piece) ? call : undefined;
    }
    const station = track.station.code;
    if (first?.track === track.element.id && first.station === station && endsTrack(piece)) return first;
    if (!piece.platform || station === this.served) return undefined;
    // Calls after a reversal belong to the return journey.
    const listed = this.calls.find((call) => call.station === station || call.then);
    if (listed?.station === station) return canCallAt(piece, listed) ? listed : undefined;
    return this.plan.stopsEverywhere ? { station } : undefined;
  }

  run(seconds: number): void {
    const { nowMs } = this.world.clock;
    if (this.dwell) return nowMs >= this.dwell.untilMs ? this.endCall(this.dwell.call) : undefined;
    const { speedMps, stop } = lookAhead(this);
    const { accelerationMps2 = DEFAULT.accelerationMps2 } = this.plan;
    this.speedMps = Math.min(this.speedMps + accelerationMps2 * seconds, speedMps);
    const distanceM = Math.min(this.speedMps * seconds, stop?.inM ?? Infinity);
    if (stop && stop.inM < 0.01) return this.stand(stop.cause, nowMs);
    this.waiting = undefined;
    if (this.departing) this.emit('departed', this.departing);
    this.departing = undefined;
    this.move(distanceM);
  }

  /** Records a pass, if the track under its head serves a non-stop call. */
  passCall(): void {
    const call = this.track && findCallAt(this.calls, this.track, this.served);
    if (!call?.passes) return;
    this.emit('passed', call);
    this.completeCall(call);
    this.renumber(call);
  }

  /** Its tracks from tail to head, and its direction. */
  location(): { number: string; tracks: ElementRef[]; from?: ElementRef; facing?: Facing } {
    const heading = this.pieces[0]?.heading;
    return {
      number: this.number,
      tracks: this.occupies.map(refOf),
      from: this.tailLeft && refOf(this.tailLeft),
      facing: heading && FACINGS.find((each) => dot(heading, FACING_VECTORS[each]) > 0),
    };
  }

  /** Reverses, if a signal faces the other way. A train too long to stand behind that signal is shortened. */
  turn(): boolean {
    const pieces = this.leg.pieces.slice(0, this.leg.pieces.indexOf(this.head) + 1);
    const turn = findReversal(pieces);
    if (!turn) return false;
    this.leg.route?.releaseIfAbandonedBy(this);
    const back = turn.pieces;
    const rearM = this.head.lengthM - this.headM;
    this.lengthM = Math.max(1, Math.min(this.lengthM, lengthOf(back) - rearM - CLEAR_OF_SIGNAL_M));
    this.leg = createLeg(back, turn.signal);
    this.waiting = undefined;
    this.layOn(back, rearM + this.lengthM);
    this.occupy();
    this.tailLeft = undefined;
    this.emit('turned');
    return true;
  }

  remove(): void {
    const routes = this.occupies.flatMap(({ lockedBy }) => [...lockedBy]);
    for (const route of routes) route.releaseIfAbandonedBy(this);
    this.pieces = [];
    this.occupy();
    this.track?.station.numbers.forget(this);
    this.world.trains.delete(this);
    this.emit('left');
  }

  private stand(cause: StopCause, nowMs: number): void {
    this.speedMps = 0;
    if (this.waiting?.cause !== cause) this.waiting = { cause, sinceMs: nowMs };
    if (cause === 'call') return this.beginCall(nowMs);
    const behind = this.leg.turn?.signal;
    // A signal cleared behind a stopped train means that the operator wants it to reverse.
    if (behind?.route?.cleared && !behind.route.fleet && this.turn()) return;
    if (cause === 'deadEnd' && nowMs - this.waiting.sinceMs >= DEAD_END_MS && !this.turn()) this.remove();
  }

  private beginCall(nowMs: number): void {
    // The platform's end may be in a short piece just ahead, or across a station boundary.
    let piece: TrackPiece | undefined = this.head;
    while (piece && !this.callAt(piece)) piece = nextConnection(piece)?.piece;
    const call = piece && this.callAt(piece);
    if (!call) return;
    const minMs = call.then === 'turn' ? DWELL_MS.toTurn : DWELL_MS.min;
    const untilMs =
      call.departMs === undefined
        ? nowMs + minMs + this.world.random() * DWELL_MS.spread
        : Math.max(call.departMs, nowMs + (call.last && call.number ? DWELL_MS.toRenumber : DWELL_MS.min));
    this.dwell = { call, untilMs: untilMs + (call.lateMs ?? 0) };
    this.emit('arrived', call);
  }

  private endCall(call: SimulatedCall): void {
    this.dwell = this.waiting = undefined;
    this.completeCall(call);
    if (call.then === 'end') return this.remove();
    this.departing = call;
    if (call.then === 'turn' && !this.leg.turn && !call.last) return;
    const stoodOn = this.track;
    this.renumber(call);
    if (call.then === 'turn') this.turn();

    // The next working may begin on the track where the train stands.
    const [first] = this.calls;
    if (!call.last || first?.station !== call.station || !first.tracks?.has(stoodOn?.element.id ?? -1))
      return;
    const untilMs = Math.max(first.departMs ?? 0, this.world.clock.nowMs) + (first.lateMs ?? 0);
    this.dwell = { call: first, untilMs };
    this.emit('arrived', first);
  }

  private completeCall(call: SimulatedCall): void {
    this.served = call.station;
    this.calls.splice(0, this.calls.indexOf(call) + 1);
  }

  private renumber({ number, last }: SimulatedCall): void {
    if (number === undefined) return;
    this.number = number;
    this.track?.station.numbers.forget(this);
    this.track?.station.numbers.step(this, this.track.element.id);
    if (last) this.emit('renumbered');
  }

  private move(distanceM: number): void {
    this.headM += distanceM;
    while (this.headM > this.head.lengthM) {
      const way = nextConnection(this.head);
      if (!way) throw new Error(`Train ${this.number} ran off the end of ${this.track?.name}`);
      const signal = bindingSignal(this.head, this.leg);
      if (signal) {
        this.leg = signal.leg ?? this.leg;
        this.signalLimitMps = limitAfter(signal);
        signal.route?.enter();
      }
      this.runOnto(way.piece);
      this.occupy();
      this.passCall();
    }
    if (this.dropTail()) this.occupy();
    if (this.pieces[0] === OUTSIDE) this.remove();
  }

  private occupy(): void {
    const [before, now] = [this.occupies, tracksOf(this.pieces)];
    this.occupies = now;
    for (const track of now) if (!before.includes(track)) track.setTrain(this, true);
    for (const track of before) if (!now.includes(track)) (this.tailLeft = track).setTrain(this, false);

    const [was, track] = [this.track, now.at(-1)];
    if (!track || track === was) return;
    this.track = track;
    if (was && was.station !== track.station) {
      was.station.numbers.forget(this);
      if (this.served !== track.station.code) this.served = undefined;
    }
    track.station.numbers.step(this, track.element.id);
    if (was) this.emit('stepped');
  }

  private emit(type: SimulatedTrainEvent['type'], call?: SimulatedCall): void {
    const { world, number, track } = this;
    const event = { type, atMs: world.clock.nowMs, number, track: track && refOf(track), call };
    for (const listener of world.trainListeners) listener(event, this);
  }
}

const refOf = ({ station, element }: SimulatedTrack): ElementRef => ({
  station: station.code,
  id: element.id,
});
