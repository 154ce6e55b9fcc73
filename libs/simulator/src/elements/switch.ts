import { encodeState } from '@gwanje/protocol';
import type { Switch, SwitchPosition } from '@gwanje/territory';
import { translate } from '@gwanje/texts';
import type { SimulatedTimer } from '../clock';
import type { SimulatedRoute } from '../interlocking/route';
import type { SimulatorRefusal } from '../refusal';
import type { SimulatedTrack } from './track';
import { SimulatedElement } from './simulated-element';

const SWITCH_THROW_MS = 3000;

export class SimulatedSwitch extends SimulatedElement<Switch> {
  called: SwitchPosition = 'normal';
  /** The true position of the blades, or undefined while they move. */
  position: SwitchPosition | undefined = 'normal';
  readonly heldBy = new Set<SimulatedRoute>();
  tracks: SimulatedTrack[] = [];
  private motor?: SimulatedTimer;

  connect(): void {
    const { station, element } = this;
    const stated = element.tracks.flatMap((id) => station.tracks.get(id) ?? []);
    // Element lists seldom give a switch's track, but by convention switch 21 lies in 21T.
    this.tracks =
      stated.length > 0
        ? stated
        : [...station.tracks.values()].filter(({ name }) => name === `${this.name}T`);
  }

  get failed(): boolean {
    return this.conditions.size > 0;
  }

  get detected(): SwitchPosition | undefined {
    return this.failed ? undefined : this.position;
  }

  get locked(): boolean {
    return this.heldBy.size > 0 || this.tracks.some((track) => !track.clear);
  }

  encode(): number {
    const { called, detected, failed } = this;
    const moving = !failed && this.position === undefined;
    const relay = this.conditions.has('relayFailed') ? undefined : called;
    return encodeState('switch', {
      normal: detected === 'normal',
      reverse: detected === 'reverse',
      locked: !moving && this.locked,
      failed,
      movingNormal: moving && called === 'normal',
      movingReverse: moving && called === 'reverse',
      calledNormal: relay === 'normal',
      calledReverse: relay === 'reverse',
    });
  }

  refusalToMove(position: SwitchPosition): SimulatorRefusal {
    if (this.failed) return translate('interlocking.switchFailed', { name: this.name });
    if (position !== this.called && this.locked)
      return translate('interlocking.switchLocked', { name: this.name });
    return undefined;
  }

  call(position: SwitchPosition): SimulatorRefusal {
    const refusal = this.refusalToMove(position);
    if (refusal || position === this.called) return refusal;
    this.called = position;
    this.position = undefined;
    this.motor?.cancel();
    this.motor = this.after(SWITCH_THROW_MS, () => (this.position = position));
    this.markChanged();
    return undefined;
  }
}
