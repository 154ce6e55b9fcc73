import { encodeState } from '@gwanje/protocol';
import type { BlockDirection } from '@gwanje/territory';
import type { Timer } from '../clock';
import type { TrackUnit } from '../field/track';
import { Unit } from '../field/unit';
import { type Refusal, say } from '../refusal';
import type { RouteUnit } from './route';

const TURN_MS = 1500;
const ANSWER_MS = 4000;
const CLEAR_LAMP_MS = 3000;

/** `running` and `cleared` are the interlocked block's, which is given anew for each train. */
type Phase = 'free' | 'requested' | 'approved' | 'running' | 'cleared';

/** One station's end of a block section. Its lamps are for departures from that station (3.7 8). */
export class BlockEnd extends Unit<BlockDirection> {
  /** The routes that need it for departure. */
  readonly routes: RouteUnit[] = [];
  section = new BlockSection(this);
  /** Absent where the other station is outside the territory. */
  opposite?: BlockEnd;

  connect(): void {
    const { station, element } = this;
    this.opposite = element.opposite && station.watch('blocks', element.opposite);
    if (this.opposite?.opposite) this.section = this.opposite.section;
    this.section.tracks = element.tracks.flatMap((ref) => station.watch('tracks', ref) ?? []);
  }

  /** The section is this end's to send trains into. */
  get holds(): boolean {
    const { from, phase } = this.section;
    return from === this && (phase === 'approved' || phase === 'running');
  }

  get mayDepart(): boolean {
    return this.holds && this.section.phase === 'approved';
  }

  read(): number {
    const { from, phase, occupied } = this.section;
    if (from !== this && this.opposite) return 0;
    return encodeState('blockDirection', {
      requested: phase === 'requested',
      approved: phase === 'approved',
      trainInSection: phase === 'running' || (phase === 'approved' && occupied),
      clearApproved: phase === 'cleared',
    });
  }
}

/** The line between two stations, and which way it is given. */
export class BlockSection {
  phase: Phase = 'free';
  /** The departing end. Undefined while free, or given to a station outside the territory. */
  from?: BlockEnd;
  tracks: TrackUnit[] = [];
  private timer?: Timer;
  private trainSeen = false;

  constructor(private readonly anEnd: BlockEnd) {}

  get occupied(): boolean {
    return this.tracks.some((track) => !track.clear);
  }

  private get interlocked(): boolean {
    return this.anEnd.element.working === 'interlocked';
  }

  refusalToDepart(end: BlockEnd): Refusal {
    const { phase, from } = this;
    if (from === end && (phase === 'requested' || phase === 'approved')) return undefined;
    // An automatic block turns on request, as long as the other end is not using it.
    if (phase !== 'free' && this.interlocked)
      return say('The block has not been given back', '폐색이 개통되지 않았습니다');
    return this.inUse();
  }

  depart(end: BlockEnd): Refusal {
    const refusal = this.refusalToDepart(end);
    if (!refusal && this.from !== end) this.become('requested', end);
    return refusal;
  }

  accept(end: BlockEnd): Refusal {
    const asked = this.from !== end || !end.opposite;
    if (asked && this.phase === 'approved') return undefined;
    if (asked && this.phase === 'requested') return this.inSection() ?? this.become('approved', this.from);
    // A station outside the territory is taken to have asked.
    if (!end.opposite && this.phase === 'free') return this.inSection() ?? this.become('approved', undefined);
    return say('No train has been offered', '상대역의 폐색 요구가 없습니다');
  }

  clear(end: BlockEnd): Refusal {
    if (this.phase === 'cleared') return this.become('free', undefined);
    if (this.phase !== 'running' || (this.from === end && end.opposite))
      return say('No train is due here', '개통 취급할 열차가 없습니다');
    return this.notArrived() ?? this.become('cleared', this.from);
  }

  cancel(): Refusal {
    if (this.phase === 'running') return say('A train is in the section', '폐색구간에 열차가 있습니다');
    return (this.phase === 'approved' ? this.inUse() : undefined) ?? this.become('free', undefined);
  }

  /** A new train can be put in the section if that is idle or, on an automatic block, already given its way. */
  refusalToPlace(from: BlockEnd | undefined): Refusal {
    return !this.interlocked && this.phase === 'approved' && this.from === from ? undefined : this.inUse();
  }

  trainDeparted(): void {
    if (this.interlocked && this.phase === 'approved' && this.tracks.length === 0)
      this.become('running', this.from);
  }

  work(): void {
    if (this.interlocked && this.phase === 'approved' && this.occupied) this.become('running', this.from);
    this.trainSeen ||= this.phase === 'running' && this.occupied;
    const step = this.timer ? undefined : this.nextStep();
    if (!step) return;
    this.timer = this.anEnd.station.world.clock.after(step.afterMs, () => {
      this.timer = undefined;
      const { phase } = this.nextStep() ?? {};
      if (phase) this.become(phase, phase === 'free' ? undefined : this.from);
    });
  }

  become(phase: Phase, from: BlockEnd | undefined): undefined {
    this.phase = phase;
    this.from = from;
    this.trainSeen = false;
    this.timer?.cancel();
    this.timer = undefined;
    this.anEnd.touch();
    this.anEnd.opposite?.touch();
    return undefined;
  }

  /** What the equipment, or the receiving station's operator, does unasked. */
  private nextStep(): { phase: Phase; afterMs: number } | undefined {
    const { phase, interlocked } = this;
    if (phase === 'cleared') return { phase: 'free', afterMs: CLEAR_LAMP_MS };
    const receiving = this.from ? this.from.opposite : this.anEnd;
    if (interlocked && receiving?.station.playedByTrainer) return undefined;
    if (phase === 'requested' && !this.occupied)
      return { phase: 'approved', afterMs: interlocked ? ANSWER_MS : TURN_MS };
    if (phase === 'running' && !this.notArrived()) return { phase: 'cleared', afterMs: ANSWER_MS };
    return undefined;
  }

  private notArrived(): Refusal {
    const leaving = !this.trainSeen && this.from?.routes.some(({ phase }) => phase === 'entered');
    return leaving ? say('The train has not arrived', '열차가 도착하지 않았습니다') : this.inSection();
  }

  private inSection(): Refusal {
    return this.occupied ? say('The section is occupied', '폐색구간이 점유되어 있습니다') : undefined;
  }

  private inUse(): Refusal {
    const route = this.from?.routes.find(({ phase }) => phase !== 'free');
    return route
      ? say(
          `Route ${route.name} is set into the section`,
          `폐색구간으로 진로 ${route.name}이(가) 설정되어 있습니다`,
        )
      : this.inSection();
  }
}
