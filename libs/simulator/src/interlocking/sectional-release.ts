import type { SimulatedClock, SimulatedTimer } from '../clock';
import type { SimulatedTrack } from '../elements/track';

/** A train that is too long for a route's last track is assumed to have stopped this long after reaching it. */
const AT_REST_MS = 15_000;

/** Releases a route track by track behind a train, using only the track circuits. */
export class SectionalRelease {
  /** The tracks that the train has yet to leave. */
  unreleased: SimulatedTrack[];
  private readonly reached = new Set<SimulatedTrack>();
  private restTimer?: SimulatedTimer;
  private atRest = false;

  constructor(
    tracks: readonly SimulatedTrack[],
    private readonly clock: SimulatedClock,
    private readonly onChange: () => void,
  ) {
    this.unreleased = [...tracks];
  }

  /** The train is wholly in the last track, or has stopped on all the remaining tracks. */
  get arrived(): boolean {
    const [first, second] = this.unreleased;
    if (!first || (!second && this.reached.has(first))) return true;
    return this.atRest && this.unreleased.every(detectsTrain);
  }

  /** True if no train is detected on this track or before it, so that it will never release by itself. */
  hasAbandoned(track: SimulatedTrack): boolean {
    return !this.unreleased.slice(0, this.unreleased.indexOf(track) + 1).some(({ occupied }) => occupied);
  }

  /** Releases each track that the train has left for the next one. Returns whether any was released. */
  update(): boolean {
    const { unreleased, reached } = this;
    for (const track of unreleased) if (detectsTrain(track)) reached.add(track);
    const before = unreleased.length;
    for (let [rear, next] = unreleased; rear && next; [rear, next] = unreleased) {
      if (!rear.clear || !reached.has(rear) || !reached.has(next)) break;
      unreleased.shift();
    }
    if (!this.restTimer && unreleased.every((track) => reached.has(track))) {
      this.restTimer = this.clock.after(AT_REST_MS, () => {
        this.atRest = true;
        this.onChange();
      });
    }
    return unreleased.length < before;
  }
}

const detectsTrain = (track: SimulatedTrack): boolean => track.occupied && !track.failed;
