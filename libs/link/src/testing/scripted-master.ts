import type { FieldReport, TracedFrame } from '@gwanje/contract';
import { fromHex, toHex } from '@gwanje/protocol';
import { expect } from 'vitest';
import type { LinkConfig, LinkOutput, OrderRequest, Submission } from '../driver';
import { createLinkDriver } from '../drivers';
import { EPOCH_MS, ids, linkConfig } from './link-test-rig';

/** CRC-16/UMTS of hex bytes, low byte first, sharing no code with the product. */
export function crcOf(hex: string): string {
  let crc = 0;
  for (const byte of hex.split(' ')) {
    crc ^= parseInt(byte, 16) << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0)) & 0xffff;
  }
  return toHex(Uint8Array.of(crc, crc >> 8));
}

/** Builds a frame from "sequence, type, data" (3.3.1). `header` is 3 with a Station No. */
export function frame(body: string, header = 2): string {
  const bytes = [...fromHex(body)];
  const length = bytes.length - header;
  bytes[0]! |= length > 255 ? 0x80 : 0;
  bytes.unshift(length & 0xff);
  const covered = toHex(Uint8Array.from(bytes));
  return `02 ${covered} ${crcOf(covered)} 03`;
}

/** A master for which the test plays the station. Each call returns the frames that the master sent because of it. */
export class ScriptedMaster {
  readonly driver;
  nowMs = 0;
  wallOffsetMs = EPOCH_MS;
  reports: FieldReport[] = [];
  frames: TracedFrame[] = [];
  resets = 0;
  private deadline = 0;

  constructor(config: LinkConfig) {
    this.driver = createLinkDriver(config);
  }

  get now() {
    return { monotonicMs: this.nowMs, wallMs: this.wallOffsetMs + this.nowMs };
  }

  get counters() {
    return this.driver.counters().main!;
  }

  open = () => this.handleOutput(this.driver.lineOpened('main', this.now));
  close = () => this.handleOutput(this.driver.lineClosed('main', this.now, 'unplugged'));
  receive = (hex: string) => this.handleOutput(this.driver.receive('main', fromHex(hex), this.now));
  reply = (body: string) => this.receive(frame(body));
  withdraw = (id: string) => this.handleOutput(this.driver.withdraw(id, this.now));

  submit(id: string, request: OrderRequest, rest: Partial<Submission> = {}) {
    const submission = { id, station: 'A', request, expiresAt: this.now.wallMs + 5000, ...rest };
    return this.handleOutput(this.driver.submit(submission, this.now));
  }

  wait(ms: number) {
    const untilMs = this.nowMs + ms;
    const sent = [];
    while (this.deadline <= untilMs) {
      this.nowMs = Math.max(this.nowMs, this.deadline);
      sent.push(...this.handleOutput(this.driver.tick(this.now)));
    }
    this.nowMs = untilMs;
    return sent;
  }

  /** The reports since this was last called. */
  takeReports = () => this.reports.splice(0);

  private handleOutput({ writes, resets, reports, frames, deadline }: LinkOutput) {
    this.deadline = deadline;
    this.resets += resets.length;
    this.reports.push(...reports);
    this.frames.push(...frames);
    return writes.map(({ bytes }) => toHex(bytes));
  }
}

export const SET_ROUTE = { type: 'control', code: 3, id: 300, state: 1 } as const;
export const INITIAL_POLL = frame('00 10 00 00 00 03 00 04');
export const stationOf = (elementIds: number[]) => ({ stations: [{ code: 'A', elementIds }] });

/** A master that is live at time 0, with IDs 0 to 3. Its next sequence number is 4. */
export function live(profile: 'ldts-eis' | 'ctc-ldts' = 'ldts-eis') {
  const master = new ScriptedMaster(linkConfig(profile, stationOf(ids(4))));
  master.open();
  const status = profile === 'ctc-ldts' ? '31' : '00 02 67';
  for (const body of [`00 11 ${status}`, '01 61 00 00 00 03 04 03 03 03', '02 31', '03 31'])
    master.reply(body);
  expect(master.takeReports().at(-1)).toMatchObject({ type: 'live', picture: [[0, '04030303']] });
  return master;
}

/** A live master that has just sent poll 4. */
export function polling() {
  const master = live();
  expect(master.wait(250)).toEqual([frame('04 20')]);
  return master;
}
