import { LINE_NAMES, type LineName } from '@gwanje/contract';
import {
  type Frame,
  MAX_SEQ,
  type ProtocolMessage,
  MESSAGES,
  type MessageSender,
  nextSeq,
  type ParsedItem,
  type PolledCodec,
  polledCodecOf,
  PROFILE_TRAITS,
  type MasterRequest,
  wireTimeMs,
} from '@gwanje/protocol';
import { FrameReceiver } from '../frame-receiver';
import type { FarEnd, OutgoingReply, StationEndConfig, StationOutput, StationPort } from './far-end';
import { FaultInjector } from './fault-injector';
import { NAK, StationResponder } from './responder';

interface StationLine {
  name: LineName;
  baud: number | undefined;
  open: boolean;
  receiver: FrameReceiver;
  /** The stream offset up to which a NAK has gone: one damaged frame can hold several bytes that look like STX. */
  nakedUpTo: number;
  pushSeq: number;
}

/** The stations' end of a link in the standard or its first draft. */
export class StationEnd implements FarEnd {
  private readonly codec: PolledCodec;
  private readonly responders: StationResponder[];
  private readonly lines: Record<LineName, StationLine>;
  private readonly injector: FaultInjector;
  private pushAtMs = Infinity;

  constructor(private readonly config: StationEndConfig) {
    this.codec = polledCodecOf(this.config);
    this.responders = config.stations.map((setup) => new StationResponder(setup, this.config));
    this.injector = new FaultInjector(config.seed ?? 1);
    const line = (name: LineName): StationLine => {
      const baud = config.lines?.[name]?.baud;
      const receiver = new FrameReceiver(this.config, baud);
      return { name, baud, open: false, receiver, nakedUpTo: 0, pushSeq: 0 };
    };
    this.lines = { main: line('main'), standby: line('standby') };
  }

  port(index = 0): StationPort {
    const responder = this.responders[index];
    if (!responder) throw new RangeError(`The link has no station at index ${index}`);
    return responder;
  }

  lineOpened(line: LineName, nowMs: number): StationOutput {
    this.lines[line].open = true;
    if (!this.polled) this.pushAtMs = Math.min(this.pushAtMs, nowMs);
    return this.tick(nowMs);
  }

  lineClosed(name: LineName, nowMs: number): StationOutput {
    const line = this.lines[name];
    line.open = false;
    line.nakedUpTo = 0;
    line.receiver.clear();
    this.injector.dropDelayed(name);
    for (const responder of this.responders) responder.lineReopened(name);
    if (!this.lines.main.open && !this.lines.standby.open) this.pushAtMs = Infinity;
    return this.tick(nowMs);
  }

  receive(name: LineName, bytes: Uint8Array, nowMs: number): StationOutput {
    const line = this.lines[name];
    if (this.polled) this.handleItems(line, line.receiver.push(bytes, nowMs), nowMs);
    return this.tick(nowMs);
  }

  tick(nowMs: number): StationOutput {
    if (this.pushAtMs <= nowMs) this.push(nowMs);
    let deadline = this.pushAtMs;
    for (const name of LINE_NAMES) {
      const line = this.lines[name];
      this.handleItems(line, line.receiver.expire(nowMs), nowMs);
      deadline = Math.min(deadline, line.receiver.deadline);
    }
    return this.injector.finish(nowMs, deadline);
  }

  private get polled(): boolean {
    return PROFILE_TRAITS[this.config.profile].polled;
  }

  private handleItems(line: StationLine, items: ParsedItem[], nowMs: number): void {
    // Damage that is followed by a valid frame was noise, or has already been retransmitted.
    const lastGood = items.findLastIndex((item) => item.kind === 'frame');
    for (const [index, item] of items.entries()) {
      if (item.kind === 'frame') this.answer(line, item.frame, nowMs);
      else if (item.kind === 'damaged' && index > lastGood) this.sendNak(line, item, nowMs);
    }
  }

  private answer(line: StationLine, frame: Frame, nowMs: number): void {
    const responder = this.findResponder(line, frame.stationNo);
    // On a shared or echoing line a station also receives replies.
    if (!responder || this.senderOf(frame.code) === 'station') return;
    const decoded = this.codec.decode(frame);
    const request = decoded.ok && isRequest(decoded.message) ? decoded.message : undefined;
    const { seq, stationNo } = frame;
    const reply = request ? responder.answer(request, seq, line.name, line.baud, nowMs) : NAK;
    this.send(responder, { reply, seq, stationNo, line: line.name }, request, nowMs);
  }

  /** A wrong CRC, or no ETX within ΔR, is answered by NAK (3.4.2 1). Mere noise is not. */
  private sendNak(
    line: StationLine,
    { offset, bytes, fault }: Extract<ParsedItem, { kind: 'damaged' }>,
    nowMs: number,
  ): void {
    const [, , seqByte = 0, code = 0, stationNo] = bytes;
    const sender = this.senderOf(code);
    const responder = this.findResponder(line, stationNo);
    const meantAsRequest = sender === 'master' || (sender === undefined && fault === 'crc');
    if (!responder || !meantAsRequest || offset < line.nakedUpTo) return;
    line.nakedUpTo = offset + bytes.length;
    const answer = {
      reply: NAK,
      seq: seqByte & MAX_SEQ,
      stationNo: responder.setup.stationNo,
      line: line.name,
    };
    this.send(responder, answer, undefined, nowMs);
  }

  private push(nowMs: number): void {
    const lines = Object.values(this.lines).filter((line) => line.open);
    const baud = Math.min(...lines.map((line) => line.baud ?? Infinity));
    const bytesBefore = this.injector.pendingBytes;
    for (const responder of this.responders) {
      for (const reply of responder.push(baud)) {
        for (const line of lines.filter(({ name }) => !responder.isSilentOn(name))) {
          this.send(responder, { reply, seq: line.pushSeq, line: line.name }, undefined, nowMs);
          line.pushSeq = nextSeq(line.pushSeq);
        }
      }
    }
    const bytesPerLine = (this.injector.pendingBytes - bytesBefore) / lines.length;
    const periodMs = this.config.pushMs ?? PROFILE_TRAITS.monitor.pollMs.default;
    this.pushAtMs = nowMs + Math.max(periodMs, wireTimeMs(bytesPerLine, baud));
  }

  private send(
    responder: StationResponder,
    intended: OutgoingReply,
    request: MasterRequest | undefined,
    nowMs: number,
  ): void {
    const { misbehaviour } = responder;
    for (const answer of misbehaviour.tamper?.(intended, request) ?? [intended])
      this.injector.send(answer.line, this.codec.encode(answer.reply, answer), misbehaviour, nowMs);
  }

  private findResponder(line: StationLine, stationNo: number | undefined): StationResponder | undefined {
    const responder = PROFILE_TRAITS[this.config.profile].hasStationNo
      ? this.responders.find(({ setup }) => (setup.stationNo ?? 1) === stationNo)
      : this.responders[0];
    return responder?.isSilentOn(line.name) ? undefined : responder;
  }

  private senderOf(code: number): MessageSender | undefined {
    const type = this.codec.typeOf(code);
    return type && MESSAGES[type].sender;
  }
}

function isRequest(message: ProtocolMessage): message is MasterRequest {
  return MESSAGES[message.type].sender === 'master';
}
