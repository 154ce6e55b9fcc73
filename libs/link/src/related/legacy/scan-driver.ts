import { type Cell, DELTA_R_MS, DELTA_S_MS, type Frame, MAX_SENDS, wireTimeMs } from '@gwanje/protocol';
import { tickAfter } from '../../master/agenda';
import type { Damage, GoodFrame, Wire } from '../../master/wire';
import type { FailureCause } from '../../reports';
import { ChartedDriver } from '../charted-driver';

/** After a fault the line must be quiet this long: the rest of a damaged block could pass for a handshake. */
const QUIET_MS = 100;
const MAX_CONTROL_AGE_MS = 5000;
const TIMEOUTS_BEFORE_RESET = MAX_SENDS + 3;

/** What a frame is to the step that waits. The values of a reply that has any stand for `taken`. */
export type Verdict = 'taken' | 'refused' | 'stray' | 'wrong' | Cell[];

/** One turn of a dialogue: what we say, if anything, and what must come of it, if anything. */
export interface Step {
  says?: Uint8Array;
  hears?: (frame: Frame) => Verdict;
  /** The station may act on these bytes. */
  acts?: true;
}

interface Dialogue {
  steps: readonly Step[];
  controlId?: string;
  step: number;
  attempts: number;
  startedAtMs: number;
  saidAtMs: number;
  cells: Cell[];
  /** Set from a fault until the dialogue begins again. */
  trouble?: FailureCause;
  mayHaveActed: boolean;
}

/**
 * The master of the two older types, which reads the whole byte map each period. They have no sequence numbers, so a
 * station cannot tell a repeat: a control is written once. Even NAK is no proof that it was not taken, as noise can make one.
 */
export abstract class ScanDriver extends ChartedDriver {
  private dialogue: Dialogue | undefined;
  private reads: Step[][] = [];
  private round: Cell[] = [];
  private roundAtMs = -Infinity;
  private controlWentLast = false;
  private silentTimeouts = 0;

  /** The dialogues that read the whole map. */
  protected abstract readAll(): Step[][];
  protected abstract control(cell: Cell): Step[];

  protected opened(): void {
    this.roundAtMs = -Infinity;
  }

  protected closed(wire: Wire, cause: FailureCause): void {
    const id = this.dialogue?.controlId;
    if (id !== undefined) this.submissions.tell(id, { status: 'unanswered' });
    [this.dialogue, this.reads, this.round] = [undefined, [], []];
    this.fail(wire, cause);
  }

  protected heard(wire: Wire, item: GoodFrame | Damage): void {
    const { dialogue } = this;
    this.silentTimeouts = 0;
    if (dialogue?.trouble) return;
    if (item.kind === 'damaged') return void (dialogue && (dialogue.trouble = { type: 'damaged' }));
    const verdict = dialogue?.steps[dialogue.step]?.hears?.(item.frame) ?? 'stray';
    if (!dialogue || verdict === 'stray') return void wire.counters.strayFrames++;
    if (verdict === 'wrong') {
      wire.counters.wrongPayloads++;
      dialogue.trouble = { type: 'wrongReplies' };
    } else if (verdict === 'refused') {
      wire.counters.naks++;
      dialogue.trouble = { type: 'refused' };
    } else {
      if (verdict !== 'taken') dialogue.cells = verdict;
      this.proceed(wire, dialogue, dialogue.step + 1);
    }
  }

  protected advance(): number {
    const [wire] = this.wires;
    this.submissions.expire();
    if (wire?.state !== 'open') return Infinity;
    if (this.dialogue && this.nowMs >= this.waitEndsMs(wire, this.dialogue)) this.retry(wire, this.dialogue);
    if (wire.state !== 'open') return Infinity;
    if (!this.dialogue) this.begin(wire);
    const dueMs = this.dialogue ? this.waitEndsMs(wire, this.dialogue) : this.roundAtMs;
    return Math.min(dueMs, this.submissions.deadline);
  }

  /** Controls and reads take turns, so that neither starves, and a late answer to one control never meets the next. */
  private begin(wire: Wire): void {
    const { nowMs } = this;
    const control = this.controlWentLast ? undefined : this.nextControl();
    if (!control && this.reads.length === 0 && (nowMs >= this.roundAtMs || this.submissions.waiting)) {
      this.reads = this.readAll();
      this.roundAtMs = tickAfter(nowMs, this.config);
    }
    const steps = control ? this.control(control.cell) : this.reads.shift();
    if (!steps) return;
    this.controlWentLast = control !== undefined;
    const block = steps.find(({ acts }) => acts)?.says;
    if (control && block) this.sent(control.id, wire, block);
    const times = { startedAtMs: nowMs, saidAtMs: nowMs };
    this.dialogue = {
      steps,
      controlId: control?.id,
      step: 0,
      attempts: 1,
      ...times,
      cells: [],
      mayHaveActed: false,
    };
    this.proceed(wire, this.dialogue, 0);
  }

  private proceed(wire: Wire, dialogue: Dialogue, from: number): void {
    for (dialogue.step = from; dialogue.step < dialogue.steps.length; dialogue.step++) {
      const { says, hears, acts } = dialogue.steps[dialogue.step] ?? {};
      // As after a stall between the handshake and the block.
      if (acts && this.isTooOld(dialogue)) return void (dialogue.trouble = { type: 'silent' });
      if (says) wire.send(says);
      dialogue.saidAtMs = this.nowMs + wireTimeMs(says?.length ?? 0, wire.baud);
      dialogue.mayHaveActed ||= acts === true;
      if (hears) return;
    }
    this.dialogue = undefined;
    if (dialogue.attempts === 1) wire.timeRoundTrip(dialogue.startedAtMs);
    if (dialogue.controlId !== undefined)
      return this.submissions.tell(dialogue.controlId, { status: 'acknowledged' });
    this.round.push(...dialogue.cells);
    if (this.reads.length > 0) return;
    this.picture.take(this.round.splice(0));
    this.picture.showIfWhole();
  }

  private isTooOld({ controlId, startedAtMs }: Dialogue): boolean {
    return controlId !== undefined && this.nowMs - startedAtMs >= MAX_CONTROL_AGE_MS;
  }

  private waitEndsMs(wire: Wire, { saidAtMs, trouble }: Dialogue): number {
    const endsMs = saidAtMs + DELTA_S_MS;
    if (trouble) return Math.min(wire.heardAtMs + QUIET_MS, endsMs + DELTA_R_MS);
    const { pendingSinceMs, deadline } = wire.receiver;
    return pendingSinceMs <= endsMs ? Math.max(endsMs, deadline) : endsMs;
  }

  private retry(wire: Wire, dialogue: Dialogue): void {
    const { trouble, controlId, mayHaveActed, attempts } = dialogue;
    if (!trouble) wire.counters.timeouts++;
    if (!trouble && ++this.silentTimeouts >= TIMEOUTS_BEFORE_RESET) {
      this.silentTimeouts = 0;
      this.closed(wire, { type: 'silent' });
      return wire.reset();
    }
    if (attempts < MAX_SENDS && !mayHaveActed && !this.isTooOld(dialogue)) {
      wire.counters.retransmissions++;
      Object.assign(dialogue, { attempts: attempts + 1, trouble: undefined });
      return this.proceed(wire, dialogue, 0);
    }
    wire.counters.failures++;
    this.dialogue = undefined;
    const refused = trouble?.type === 'refused';
    if (controlId !== undefined)
      this.submissions.tell(controlId, { status: refused ? 'refused' : 'unanswered' });
    // One lost answer to a control says little of the station, and the read that follows will tell.
    if (controlId === undefined || (attempts >= MAX_SENDS && !refused))
      this.closed(wire, trouble ?? { type: 'silent' });
  }
}
