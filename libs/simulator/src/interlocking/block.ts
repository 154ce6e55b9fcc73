import { encodeState } from '@gwanje/protocol';
import type { BlockDirection } from '@gwanje/territory';
import { translate } from '@gwanje/texts';
import type { SimulatedTimer } from '../clock';
import type { SimulatedTrack } from '../elements/track';
import { SimulatedElement } from '../elements/simulated-element';
import type { SimulatorRefusal } from '../refusal';
import type { SimulatedRoute } from './route';

const DIRECTION_CHANGE_MS = 1500;
const ANSWER_MS = 4000;
const CLEAR_LAMP_MS = 3000;

/** Only an interlocked block, which is requested again for each train, uses `running` and `cleared`. */
type BlockPhase = 'free' | 'requested' | 'approved' | 'running' | 'cleared';

/** One station's end of a block section. Its lamps refer to departures from that station (standard 3.7 8). */
export class BlockEnd extends SimulatedElement<BlockDirection> {
  /** The routes that need it for departure. */
  readonly routes: SimulatedRoute[] = [];
  section = new BlockSection(this);
  /** Absent where the other station is outside the territory. */
  opposite?: BlockEnd;

  connect(): void {
    const { station, element } = this;
    this.opposite = element.opposite && station.watch('blocks', element.opposite);
    if (this.opposite?.opposite) this.section = this.opposite.section;
    this.section.tracks = element.tracks.flatMap((ref) => station.watch('tracks', ref) ?? []);
  }

  /** Whether the section's direction is set away from this end. */
  get hasDirection(): boolean {
    const { from, phase } = this.section;
    return from === this && (phase === 'approved' || phase === 'running');
  }

  get mayDepart(): boolean {
    return this.hasDirection && this.section.phase === 'approved';
  }

  encode(): number {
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

/** The line between two stations, and the direction in which it is set. */
export class BlockSection {
  phase: BlockPhase = 'free';
  /** The departing end. Undefined while the section is free, or set from a station outside the territory. */
  from?: BlockEnd;
  tracks: SimulatedTrack[] = [];
  private timer?: SimulatedTimer;
  private trainSeen = false;

  constructor(private readonly firstEnd: BlockEnd) {}

  get occupied(): boolean {
    return this.tracks.some((track) => !track.clear);
  }

  private get interlocked(): boolean {
    return this.firstEnd.element.working === 'interlocked';
  }

  refusalToDepart(end: BlockEnd): SimulatorRefusal {
    const { phase, from } = this;
    if (from === end && (phase === 'requested' || phase === 'approved')) return undefined;
    // An automatic block changes direction on request, unless the other end is using it.
    if (phase !== 'free' && this.interlocked) return translate('interlocking.blockNotCleared');
    return this.refusalIfInUse();
  }

  depart(end: BlockEnd): SimulatorRefusal {
    const refusal = this.refusalToDepart(end);
    if (!refusal && this.from !== end) this.setPhase('requested', end);
    return refusal;
  }

  accept(end: BlockEnd): SimulatorRefusal {
    const asked = this.from !== end || !end.opposite;
    if (asked && this.phase === 'approved') return undefined;
    if (asked && this.phase === 'requested')
      return this.refusalIfOccupied() ?? this.setPhase('approved', this.from);
    // A station outside the territory is assumed to have made a request.
    if (!end.opposite && this.phase === 'free')
      return this.refusalIfOccupied() ?? this.setPhase('approved', undefined);
    return translate('interlocking.blockNotRequested');
  }

  clear(end: BlockEnd): SimulatorRefusal {
    if (this.phase === 'cleared') return this.setPhase('free', undefined);
    if (this.phase !== 'running' || (this.from === end && end.opposite))
      return translate('interlocking.noTrainDue');
    return this.refusalIfNotArrived() ?? this.setPhase('cleared', this.from);
  }

  cancel(): SimulatorRefusal {
    if (this.phase === 'running') return translate('interlocking.trainInSection');
    const refusal = this.phase === 'approved' ? this.refusalIfInUse() : undefined;
    return refusal ?? this.setPhase('free', undefined);
  }

  /** A train can be placed in an idle section, or in an automatic block that is already set in its direction. */
  refusalToPlace(from: BlockEnd | undefined): SimulatorRefusal {
    return !this.interlocked && this.phase === 'approved' && this.from === from
      ? undefined
      : this.refusalIfInUse();
  }

  trainDeparted(): void {
    if (this.interlocked && this.phase === 'approved' && this.tracks.length === 0)
      this.setPhase('running', this.from);
  }

  update(): void {
    if (this.interlocked && this.phase === 'approved' && this.occupied) this.setPhase('running', this.from);
    this.trainSeen ||= this.phase === 'running' && this.occupied;
    const step = this.timer ? undefined : this.nextStep();
    if (!step) return;
    this.timer = this.firstEnd.station.world.clock.after(step.afterMs, () => {
      this.timer = undefined;
      const { phase } = this.nextStep() ?? {};
      if (phase) this.setPhase(phase, phase === 'free' ? undefined : this.from);
    });
  }

  setPhase(phase: BlockPhase, from: BlockEnd | undefined): undefined {
    this.phase = phase;
    this.from = from;
    this.trainSeen = false;
    this.timer?.cancel();
    this.timer = undefined;
    this.firstEnd.markChanged();
    this.firstEnd.opposite?.markChanged();
    return undefined;
  }

  /** The next phase change that the equipment or the receiving station's operator makes without a control. */
  private nextStep(): { phase: BlockPhase; afterMs: number } | undefined {
    const { phase, interlocked } = this;
    if (phase === 'cleared') return { phase: 'free', afterMs: CLEAR_LAMP_MS };
    const receiving = this.from ? this.from.opposite : this.firstEnd;
    if (interlocked && receiving?.station.playedByTrainer) return undefined;
    if (phase === 'requested' && !this.occupied)
      return { phase: 'approved', afterMs: interlocked ? ANSWER_MS : DIRECTION_CHANGE_MS };
    if (phase === 'running' && !this.refusalIfNotArrived()) return { phase: 'cleared', afterMs: ANSWER_MS };
    return undefined;
  }

  private refusalIfNotArrived(): SimulatorRefusal {
    const leaving = !this.trainSeen && this.from?.routes.some(({ phase }) => phase === 'entered');
    return leaving ? translate('interlocking.trainNotArrived') : this.refusalIfOccupied();
  }

  private refusalIfOccupied(): SimulatorRefusal {
    return this.occupied ? translate('interlocking.sectionOccupied') : undefined;
  }

  private refusalIfInUse(): SimulatorRefusal {
    const route = this.from?.routes.find(({ phase }) => phase !== 'free');
    return route
      ? translate('interlocking.routeIntoSection', { name: route.name })
      : this.refusalIfOccupied();
  }
}
