import type { StationDevice, StationPort } from '@gwanje/link';
import { encodeLdtsStatus, type Instruction, type SystemNo } from '@gwanje/protocol';
import type { Clock } from '../clock';
import { otherSystem } from '../station/dual-eis';

const RESET_MS = 5000;

/** A dual LDTS: it keeps a copy of its EIS's states for the CTC, and hands the CTC's instructions down. */
export class Ldts implements StationDevice {
  readonly failed = { 1: false, 2: false };
  /** Each system's line to the EIS. */
  readonly lineCut = { 1: false, 2: false };
  /** Set by whatever stands behind it. */
  toEis: (instruction: Instruction) => void = () => undefined;
  onStatus?: () => void;
  /** Until it does, the CTC is told that both lines to the EIS have failed. */
  eisAnswers = false;
  private port?: StationPort;
  private online: SystemNo = 1;

  private readonly atEis = new Map<number, number>();
  private readonly copy = new Map<number, number>();

  constructor(private readonly clock: Clock) {}

  /** With both systems down, nothing answers the CTC. */
  get dead(): boolean {
    return this.failed[this.online];
  }

  private get connected(): boolean {
    return this.eisAnswers && this.isSound(this.online);
  }

  attach(port: StationPort): void {
    this.port = port;
    this.update();
  }

  stateOf(id: number): number | undefined {
    return this.copy.get(id);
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

  /** A state, as heard from the EIS. */
  changed(id: number, raw: number): void {
    this.atEis.set(id, raw);
    if (!this.connected || this.copy.get(id) === raw) return;
    this.copy.set(id, raw);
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

  private isSound(system: SystemNo): boolean {
    return !this.failed[system] && !this.lineCut[system];
  }

  private failOver(): void {
    const other = otherSystem(this.online);
    if (this.dead ? !this.failed[other] : !this.isSound(this.online) && this.isSound(other))
      this.online = other;
    this.update();
  }

  private update(): void {
    const { failed, lineCut, online, eisAnswers } = this;
    for (const [id, raw] of this.atEis) this.changed(id, raw);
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
