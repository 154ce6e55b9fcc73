import type { FieldReport } from '@gwanje/contract';
import { MAX_SENDS, toHex } from '@gwanje/protocol';
import type { LinkTestRig, Transmission } from './link-test-rig';

const CONTROL = 0x30;
const UNSENT_OUTCOMES = ['expired', 'withdrawn', 'stationDown', 'queueFull', 'stateChanged', 'unsupported'];

export type SimulationLog = (line: string) => void;

interface TrackedControl {
  submittedMs: number;
  sends: Transmission[];
  outcomes: string[];
  /** The master was restarted, so the control's outcome may never be reported. */
  orphan?: boolean;
}

/** Watches a rig, and throws if a control is late, repeated or misreported, or if a picture ends up wrong. */
export class InvariantChecker {
  private readonly tally = { exchanges: 0, controls: 0, retransmissions: 0, failures: 0, swaps: 0 };
  readonly duplicatedAtMs: number[] = [];
  /** Each control has an element ID of its own, which identifies it on the wire and at the station. */
  private readonly controls: TrackedControl[] = [];
  /** The last frame on each line to each station. */
  private readonly lastSent = new Map<string, Transmission>();

  constructor(
    private readonly rig: LinkTestRig,
    log?: SimulationLog,
  ) {
    const note = (text: string) => log?.(`${rig.nowMs.toFixed(0).padStart(6)} ${text}`);
    rig.onWrite = (passage) => {
      if (log) note(`${passage.line} to ${passage.to}: ${toHex(passage.bytes)}`);
      if (passage.to === 'station') this.sent(passage);
    };
    rig.onReport = (report) => {
      if (log) note(JSON.stringify({ ...report, at: undefined, frames: undefined }));
      this.reported(report);
    };
  }

  submitControl(station: string) {
    const id = this.controls.push({ submittedMs: this.rig.nowMs, sends: [], outcomes: [] }) - 1;
    this.rig.submit({ type: 'control', code: 3, id, state: 1 }, { id: String(id), station });
  }

  restartMaster() {
    for (const control of this.controls) control.orphan = true;
    this.count();
    this.rig.restartMaster();
  }

  /** The first difference between a picture and its field, in words. */
  wrongPicture() {
    for (const [index, { code }] of this.rig.config.stations.entries()) {
      const picture = this.rig.pictures.get(code);
      for (const [id, raw] of this.rig.fields[index]!.states)
        if (picture?.get(id) !== raw)
          return `Element ${id} of ${code} is ${raw}, but shown as ${picture?.get(id) ?? 'unknown'}`;
    }
    return undefined;
  }

  /** Call it once. */
  tallySoFar() {
    this.count();
    return { ...this.tally };
  }

  conclude() {
    const wrong = this.wrongPicture();
    if (wrong) throw new Error(`${wrong}, though the faults have stopped`);
    const acted = this.rig.fields.flatMap((field) =>
      field.acted.flatMap((each) => (each.type === 'control' ? each.id : [])),
    );
    for (const [id, { sends, outcomes, orphan }] of this.controls.entries()) {
      const times = acted.filter((each) => each === id).length;
      const history = outcomes.join(' ');
      // A duplicated frame can cause a NAK of its own, which no master can tell from a NAK of the first send.
      const doubled = this.duplicatedAtMs.some((atMs) =>
        sends.some((send) => Math.abs(atMs - send.atMs) < 50),
      );
      const truthful = UNSENT_OUTCOMES.includes(history)
        ? sends.length === 0
        : {
            'sent acknowledged': times === 1,
            'sent unanswered': sends.length > 0,
            'sent rejected': times === 0 || doubled,
          }[history];
      if (times > 1 || !(truthful ?? orphan))
        throw new Error(
          `Control ${id} was reported "${history}", sent ${sends.length} and acted on ${times} times`,
        );
    }
  }

  private count() {
    for (const counters of Object.values(this.rig.driver.counters())) {
      this.tally.exchanges += counters.framesSent - counters.retransmissions;
      this.tally.retransmissions += counters.retransmissions;
      this.tally.failures += counters.failures;
    }
  }

  private reported(report: FieldReport) {
    if (report.type === 'delivery') this.controls[Number(report.order)]?.outcomes.push(report.outcome);
    if (report.type === 'line' && report.line === 'standby' && report.state === 'active') this.tally.swaps++;
  }

  private sent(passage: Transmission) {
    const { line, bytes, atMs } = passage;
    const { profile, dialect } = this.rig.config;
    const start = profile === 'concentrator' ? 5 : 4;
    const channel = `${line} ${start === 5 ? bytes[4] : ''}`;
    const before = this.lastSent.get(channel);
    this.lastSent.set(channel, passage);
    if (bytes[3] !== CONTROL) return;

    const id = new DataView(bytes.buffer).getUint16(start + 1, dialect.byteOrder === 'little');
    const { submittedMs, sends, outcomes, orphan } = this.controls[id]!;
    const previous = sends.at(-1);
    const allowed = previous
      ? previous === before && toHex(previous.bytes) === toHex(bytes) && sends.length < MAX_SENDS
      : atMs - submittedMs <= 5000;
    if (!allowed || orphan || outcomes.join() !== 'sent')
      throw new Error(`Control ${id} went out at ${atMs} ms, late or outside its own retransmissions`);
    if (sends.push(passage) === 1) this.tally.controls++;
  }
}
