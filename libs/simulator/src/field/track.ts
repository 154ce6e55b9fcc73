import { encodeState } from '@gwanje/protocol';
import type { Track } from '@gwanje/territory';
import type { RouteUnit } from '../interlocking/route';
import { type Refusal, say } from '../refusal';
import type { Train } from '../trains/train';
import { Unit } from './unit';

const AT_REST = encodeState('track', {});

export class TrackUnit extends Unit<Track> {
  /** The truth, which the track circuit may fail to tell. */
  readonly trains = new Set<Train>();
  /** Two routes share a track only where one ends at a signal within it and the other starts there. */
  readonly lockedBy = new Set<RouteUnit>();
  fouls: TrackUnit[] = [];

  /** What the track circuit says. */
  get occupied(): boolean {
    const { conditions } = this;
    if (conditions.size === 0) return this.trains.size > 0;
    if (conditions.has('falseDrop')) return true;
    if (conditions.has('falseRestore') || conditions.has('noDetection')) return false;
    return this.trains.size > 0 || conditions.has('shunted');
  }

  get failed(): boolean {
    const { conditions } = this;
    return conditions.size > 0 && (conditions.has('falseDrop') || conditions.has('falseRestore'));
  }

  /** Proved clear: a failed track circuit proves nothing. */
  get clear(): boolean {
    return !this.occupied && !this.failed;
  }

  read(): number {
    if (this.lockedBy.size === 0 && this.clear) return AT_REST;
    let [signalCleared, releasable] = [false, false];
    for (const route of this.lockedBy) {
      signalCleared ||= route.cleared;
      releasable ||= route.mayForceRelease(this);
    }
    const { occupied, failed } = this;
    const routeLocked = this.lockedBy.size > 0;
    return encodeState('track', { occupied, failed, routeLocked, signalCleared, releasable });
  }

  setTrain(train: Train, present: boolean): void {
    if (present) this.trains.add(train);
    else this.trains.delete(train);
    // Reported before anything that follows from it, such as the signal going back.
    this.station.report(this);
    this.touch();
  }

  emergencyRelease(): Refusal {
    const routes = [...this.lockedBy].filter((route) => route.mayForceRelease(this));
    if (routes.length === 0)
      return say(`${this.name} is not left locked by a fault`, `${this.name}은(는) 비상해정할 수 없습니다`);
    for (const route of routes) route.forceRelease(this);
    return undefined;
  }

  resetFault(): Refusal {
    if (!this.failed || this.occupied)
      return say(`${this.name} shows no false restore`, `${this.name}은(는) 부정복구 상태가 아닙니다`);
    this.setCondition('falseRestore', false);
    return undefined;
  }
}
