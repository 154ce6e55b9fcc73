import { encodeState } from '@gwanje/protocol';
import type { Switch, SwitchPosition } from '@gwanje/territory';
import type { Timer } from '../clock';
import type { RouteUnit } from '../interlocking/route';
import { type Refusal, say } from '../refusal';
import type { TrackUnit } from './track';
import { Unit } from './unit';

export const SWITCH_THROW_MS = 3000;

export class SwitchUnit extends Unit<Switch> {
  called: SwitchPosition = 'normal';
  /** Where the blades really are; undefined on their way. */
  lies: SwitchPosition | undefined = 'normal';
  readonly heldBy = new Set<RouteUnit>();
  tracks: TrackUnit[] = [];
  private motor?: Timer;

  connect(): void {
    const { station, element } = this;
    const stated = element.tracks.flatMap((id) => station.tracks.get(id) ?? []);
    // An element list seldom says where a switch lies, but by custom switch 21 lies in 21T.
    this.tracks =
      stated.length > 0
        ? stated
        : [...station.tracks.values()].filter(({ name }) => name === `${this.name}T`);
  }

  get failed(): boolean {
    return this.conditions.size > 0;
  }

  get detected(): SwitchPosition | undefined {
    return this.failed ? undefined : this.lies;
  }

  get locked(): boolean {
    return this.heldBy.size > 0 || this.tracks.some((track) => !track.clear);
  }

  read(): number {
    const { called, detected, failed } = this;
    const moving = !failed && this.lies === undefined;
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

  refusalToLie(position: SwitchPosition): Refusal {
    if (this.failed) return say(`Switch ${this.name} has failed`, `선로전환기 ${this.name} 고장입니다`);
    if (position !== this.called && this.locked)
      return say(`Switch ${this.name} is locked`, `선로전환기 ${this.name} 쇄정 중입니다`);
    return undefined;
  }

  call(position: SwitchPosition): Refusal {
    const refusal = this.refusalToLie(position);
    if (refusal || position === this.called) return refusal;
    this.called = position;
    this.lies = undefined;
    this.motor?.cancel();
    this.motor = this.after(SWITCH_THROW_MS, () => (this.lies = position));
    this.touch();
    return undefined;
  }
}
