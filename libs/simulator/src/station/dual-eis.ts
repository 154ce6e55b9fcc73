import type { FlagsOf, SystemNo } from '@gwanje/protocol';
import { translate } from '@gwanje/texts';
import type { SimulatorRefusal } from '../refusal';
import type { SimulatedStation } from './station';

export const otherSystem = (system: SystemNo): SystemNo => (system === 1 ? 2 : 1);

/** The interlocking's two computers. A failed one stays out of service, even after repair, until it receives RUN. */
export class DualEis {
  readonly failed = { 1: false, 2: false };
  readonly running = { 1: true, 2: true };
  private online: SystemNo = 1;

  constructor(private readonly station: SimulatedStation) {}

  get working(): boolean {
    return this.running[this.online];
  }

  flags(): FlagsOf<'eis'> {
    const { failed, running, online, working } = this;
    return {
      system1Failed: failed[1],
      system2Failed: failed[2],
      system1Running: running[1],
      system2Running: running[2],
      system1Online: working && online === 1,
      system2Online: working && online === 2,
    };
  }

  setFailed(system: SystemNo, failed: boolean): void {
    this.failed[system] = failed;
    if (!failed || !this.running[system]) return;
    this.running[system] = false;
    this.station.record('vrdDropped', system);
    if (this.online === system) this.online = otherSystem(system);
  }

  run(system: SystemNo): SimulatorRefusal {
    if (this.failed[system]) return translate('interlocking.eisFailed', { system });
    if (!this.working) this.online = system;
    if (!this.running[system]) this.station.record('vrdEnergised', system);
    this.running[system] = true;
    return undefined;
  }
}
