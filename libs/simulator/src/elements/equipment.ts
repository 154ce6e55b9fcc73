import { encodeState } from '@gwanje/protocol';
import type { Equipment } from '@gwanje/territory';
import { translate } from '@gwanje/texts';
import type { SimulatedTimer } from '../clock';
import type { SimulatorRefusal } from '../refusal';
import { SimulatedElement } from './simulated-element';

const HEATER_START_MS = 1000;

const anyFailed = (group: Map<number, { failed: boolean }>): boolean => {
  for (const simulated of group.values()) if (simulated.failed) return true;
  return false;
};

/** An element with no logic. Its state shows its own conditions or the state of its station. */
export class SimulatedEquipment extends SimulatedElement<Equipment> {
  encode(): number {
    const { station, conditions } = this;
    const own: Partial<Record<string, boolean>> = {};
    for (const condition of conditions) own[condition] = true;

    switch (this.element.kind) {
      case 'mode':
        return encodeState('mode', station.mode.flags());
      case 'eis':
        return encodeState('eis', station.eis.flags());
      case 'allStop':
        return encodeState('allStop', { on: station.allStop });
      case 'power':
        return encodeState('power', {
          ...own,
          n1InUse: !own.n1Lost,
          n2InUse: own.n1Lost && !own.n2Lost,
          discharging: own.rectifierFailed ?? (own.n1Lost && own.n2Lost),
          shuntLampsOff: station.shuntLampsOff,
        });
      case 'misc':
        return encodeState('misc', {
          ...own,
          signalFault: anyFailed(station.signals),
          switchFault: anyFailed(station.switches),
          trackFault: anyFailed(station.tracks),
        });
      case 'neutralSection':
        return encodeState('neutralSection', { failed: own.failed, operating: !own.standby && !own.failed });
      default:
        return encodeState(this.element.kind, own);
    }
  }
}

export class SimulatedHeater extends SimulatedElement<Equipment> {
  private on = false;
  private starting?: SimulatedTimer;

  encode(): number {
    const failed = this.conditions.has('failed');
    const requested = this.starting !== undefined;
    return encodeState('heater', { failed, requested, running: this.on && !requested && !failed });
  }

  turn(on: boolean): SimulatorRefusal {
    if (on && this.conditions.has('failed'))
      return translate('interlocking.heaterFailed', { name: this.name });
    if (on === this.on) return undefined;
    this.on = on;
    this.starting?.cancel();
    this.starting = on ? this.after(HEATER_START_MS, () => (this.starting = undefined)) : undefined;
    this.markChanged();
    return undefined;
  }
}
