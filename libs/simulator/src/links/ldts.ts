import type { StationDevice, StationPort } from '@gwanje/link';
import { encodeLdtsStatus, type Instruction, type SystemNo } from '@gwanje/protocol';
import type { SimulatedClock } from '../clock';
import { otherSystem } from '../station/dual-eis';

const RESET_MS = 5000;

/** An LDTS with two redundant systems. It keeps a copy of its EIS's states for the CTC, and forwards instructions. */
export class SimulatedLdts implements StationDevice {
  readonly failed = { 1: false, 2: false };
  /** Whether each system's line to the EIS is cut. */
  readonly lineCut = { 1: false, 2: false };
  /** Set by whatever connects it to its EIS. */
  toEis: (instruction: Instruction) => void = () => undefined;
  onStatus?: () => void;
  /** While false, the LDTS reports both of its lines to the EIS as failed. */
  eisAnswers = false;
  private port?: StationPort;
  private online: SystemNo = 1;

  private readonly eisStates = new Map<number, number>();
  private readonly reportedStates = new Map<number, number>();

  constructor(private readonly clock: SimulatedClock) {}

  /** Both systems have failed, so nothing answers the CTC. */
  get dead(): boolean {
    return this.failed[this.online];
  }

  private get connected(): boolean {
    return this.eisAnswers && this.isHealthy(this.online);
  }

  attach(port: StationPort): void {
    this.port = port;
    this.update();
  }

  stateOf(id: number): number | undefined {
    return this.reportedStates.get(id);
  }

  handle(instruction: Instruction): void {
    if (instruction.type === 'changeover') {
      if (!this.failed[instruction.system]) this.online = instruction.system;
      this.update();
    } else if (instruction.type === 'reset') {
      this.setFailed(instruction.system, true);
      this.clock.after(RESET_MS, () => this.setFailed(instruction.system, false));
    } else if (this.connected) this.toEis(instruction);
  }

  /** Called with each state received from the EIS. */
  changed(id: number, raw: number): void {
    this.eisStates.set(id, raw);
    if (!this.connected || this.reportedStates.get(id) === raw) return;
    this.reportedStates.set(id, raw);
    this.port?.changed(id, raw);
  }

  setEisAnswers(answers: boolean): void {
    this.eisAnswers = answers;
    this.update();
  }

  setFailed(system: SystemNo, failed: boolean): void {
    const wasDead = this.dead;
    this.failed[system] = failed;
    this.failOver();
    if (wasDead && !this.dead) this.port?.restart();
  }

  setLineCut(system: SystemNo, cut: boolean): void {
    this.lineCut[system] = cut;
    this.failOver();
  }

  private isHealthy(system: SystemNo): boolean {
    return !this.failed[system] && !this.lineCut[system];
  }

  private failOver(): void {
    const other = otherSystem(this.online);
    if (this.dead ? !this.failed[other] : !this.isHealthy(this.online) && this.isHealthy(other))
      this.online = other;
    this.update();
  }

  private update(): void {
    const { failed, lineCut, online, eisAnswers } = this;
    for (const [id, raw] of this.eisStates) this.changed(id, raw);
    this.port?.ldtsStatusChanged(
      encodeLdtsStatus({
        system1Failed: failed[1],
        system2Failed: failed[2],
        system1Online: online === 1,
        system2Online: online === 2,
        system1LineFailed: lineCut[1] || !eisAnswers,
        system2LineFailed: lineCut[2] || !eisAnswers,
      }),
    );
    this.onStatus?.();
  }
}
