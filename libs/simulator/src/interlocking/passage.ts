import type { Clock, Timer } from '../clock';
import type { TrackUnit } from '../field/track';

/** A train too long for a route's last track is taken to have come to rest this long after reaching it. */
const AT_REST_MS = 15_000;

/** Follows one train through a route by its track circuits alone. */
export class Passage {
  /** The tracks that the train has yet to leave. */
  ahead: TrackUnit[];
  private readonly reached = new Set<TrackUnit>();
  private rest?: Timer;
  private atRest = false;

  constructor(
    tracks: readonly TrackUnit[],
    private readonly clock: Clock,
    private readonly changed: () => void,
  ) {
    this.ahead = [...tracks];
  }

  /** The train is wholly in the last track, or stands on every track that is left. */
  get arrived(): boolean {
    const [first, second] = this.ahead;
    if (!first || (!second && this.reached.has(first))) return true;
    return this.atRest && this.ahead.every(seesTrain);
  }

  /** No train is seen on this track or coming up to it, so it will never release by itself. */
  hasAbandoned(track: TrackUnit): boolean {
    return !this.ahead.slice(0, this.ahead.indexOf(track) + 1).some(({ occupied }) => occupied);
  }

  /**
   * A track is left once it has been occupied and is clear again, and the train has been seen in the next.
   * Gives whether any was.
   */
  follow(): boolean {
    const { ahead, reached } = this;
    for (const track of ahead) if (seesTrain(track)) reached.add(track);
    const before = ahead.length;
    for (let [rear, next] = ahead; rear && next; [rear, next] = ahead) {
      if (!rear.clear || !reached.has(rear) || !reached.has(next)) break;
      ahead.shift();
    }
    if (!this.rest && ahead.every((track) => reached.has(track))) {
      this.rest = this.clock.after(AT_REST_MS, () => {
        this.atRest = true;
        this.changed();
      });
    }
    return ahead.length < before;
  }
}

const seesTrain = (track: TrackUnit): boolean => track.occupied && !track.failed;
