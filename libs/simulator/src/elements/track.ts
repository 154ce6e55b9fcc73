import { encodeState } from '@gwanje/protocol';
import type { Track } from '@gwanje/territory';
import { translate } from '@gwanje/texts';
import type { SimulatedRoute } from '../interlocking/route';
import type { SimulatorRefusal } from '../refusal';
import type { SimulatedTrain } from '../trains/train';
import { SimulatedElement } from './simulated-element';

const IDLE_STATE = encodeState('track', {});

export class SimulatedTrack extends SimulatedElement<Track> {
  /** The trains that are really on it. A faulty track circuit may show something else. */
  readonly trains = new Set<SimulatedTrain>();
  /** Two routes share a track only where one ends at a signal within it and the other starts there. */
  readonly lockedBy = new Set<SimulatedRoute>();
  fouls: SimulatedTrack[] = [];

  /** What the track circuit shows. */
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

  /** Proved clear. A failed track circuit does not count as clear. */
  get clear(): boolean {
    return !this.occupied && !this.failed;
  }

  encode(): number {
    if (this.lockedBy.size === 0 && this.clear) return IDLE_STATE;
    let [signalCleared, releasable] = [false, false];
    for (const route of this.lockedBy) {
      signalCleared ||= route.cleared;
      releasable ||= route.mayForceRelease(this);
    }
    const { occupied, failed } = this;
    const routeLocked = this.lockedBy.size > 0;
    return encodeState('track', { occupied, failed, routeLocked, signalCleared, releasable });
  }

  setTrain(train: SimulatedTrain, present: boolean): void {
    if (present) this.trains.add(train);
    else this.trains.delete(train);
    // Report the occupancy before its consequences, such as the signal returning to stop.
    this.station.report(this);
    this.markChanged();
  }

  emergencyRelease(): SimulatorRefusal {
    const routes = [...this.lockedBy].filter((route) => route.mayForceRelease(this));
    if (routes.length === 0) return translate('interlocking.notLeftLocked', { name: this.name });
    for (const route of routes) route.forceRelease(this);
    return undefined;
  }

  resetFault(): SimulatorRefusal {
    if (!this.failed || this.occupied) return translate('interlocking.noFalseRestore', { name: this.name });
    this.setCondition('falseRestore', false);
    return undefined;
  }
}
