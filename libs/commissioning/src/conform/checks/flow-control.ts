import {
  DELTA_R_MS,
  DELTA_S_MS,
  MAX_SEQ,
  MESSAGES,
  nextSeq,
  type MasterRequest,
  STX,
} from '@gwanje/protocol';
import { assertConforms, type ConformanceCheck, note, pass } from '../check';
import { SLACK_MS, type TestMaster } from '../test-master';

const STATION_NO_OFFSET = 4;
const POLL: MasterRequest = { type: 'poll' };
/** ΔR is one second, but a station with a coarse timer may end it this early. */
const EARLIEST_DELTA_R_MS = 500;

/** Returns a corrupted poll. A second STX inside it would test something else, so such sequence numbers are skipped. */
async function corruptPoll(master: TestMaster, corrupt: (frame: Uint8Array) => Uint8Array) {
  const holdsStx = (bytes: Uint8Array): boolean =>
    bytes.some((byte, at) => byte === STX && at !== 0 && at !== STATION_NO_OFFSET);
  for (let polls = 0; polls < 8 && holdsStx(corrupt(master.encode(POLL))); polls++)
    await master.request(POLL);
  return corrupt(master.encode(POLL));
}

/** Accepts a NAK with any sequence number, because a damaged frame's number cannot be trusted. */
async function expectNak(
  master: TestMaster,
  bytes: Uint8Array,
  timeoutMs: number,
  what: string,
): Promise<number> {
  const { received, delayMs } = await master.provoke(async () => {
    const received = await master.sendRaw(bytes, timeoutMs + SLACK_MS);
    const { delayMs } = master;
    // Station number 2 equals STX. A receiver that resynchronises on it needs ΔR to give up.
    if (received && bytes.includes(STX, 1)) await master.idle(DELTA_R_MS + SLACK_MS);
    return { received, delayMs };
  });
  assertConforms(received, `${what} was not answered; it must get a NAK.`);
  assertConforms(
    received.frame.code === MESSAGES.nak.code,
    `${what} was answered as if it were sound; it must get a NAK.`,
  );
  return delayMs;
}

/** Section 3.4.2. */
export const FLOW_CHECKS: readonly ConformanceCheck[] = Object.freeze<ConformanceCheck[]>([
  {
    id: 'sequence',
    clause: '3.4.2 4',
    async run({ main }) {
      for (let poll = 0; poll <= MAX_SEQ; poll++) await main.request(POLL);
      return pass(`${MAX_SEQ + 1} polls in a row, each answered with its own number.`);
    },
  },
  {
    id: 'nak-crc',
    clause: '3.4.2 1',
    async run({ main }) {
      const bytes = await corruptPoll(main, (frame) => frame.with(-3, (frame.at(-3) ?? 0) ^ 0x10));
      await expectNak(main, bytes, DELTA_S_MS, 'A poll with a wrong CRC');
      await main.request(POLL);
      return pass('NAK, and then the sound poll was answered.');
    },
  },
  {
    id: 'nak-timeout',
    clause: '3.4.2 1',
    async run({ main }) {
      const bytes = await corruptPoll(main, (frame) => frame.subarray(0, -1));
      const delayMs = await expectNak(main, bytes, DELTA_R_MS + DELTA_S_MS, 'A poll with no ETX');
      await main.request(POLL);
      const finding = `NAK after ${Math.round(delayMs)} ms`;
      return delayMs < EARLIEST_DELTA_R_MS
        ? note(`${finding}, well before ΔR: a pause within a frame would get one too.`)
        : pass(`${finding}.`);
    },
  },
  {
    id: 'retransmission',
    clause: '3.4.2 2',
    async run({ main }) {
      if (main.seq === 0) await main.request(POLL);
      const { seq } = main;
      const first = await main.request(POLL);
      const again = await main.tryRequest(POLL, seq);
      if (again.type === 'nak') {
        await main.initialise();
        return note(
          'A repeated sequence number gets a NAK, so one lost reply will fail the link until it starts again.',
        );
      }
      await main.request(POLL);
      return JSON.stringify(again) === JSON.stringify(first)
        ? pass('A repeated poll got the same reply as the first.')
        : note(
            'A repeated poll got a new reply, so the changes in a lost one are found only by a base scan.',
          );
    },
  },
  {
    id: 'nak-sequence',
    clause: '3.4.2 1',
    async run({ main }) {
      await main.request(POLL);
      const reply = await main.tryRequest(POLL, nextSeq(nextSeq(nextSeq(main.seq))));
      await main.initialise();
      return reply.type === 'nak'
        ? pass('A poll that skipped three numbers got a NAK.')
        : note(
            'A poll that skipped three numbers was taken. The standard asks for a NAK on a sequence error, but does not say what one is.',
          );
    },
  },
  {
    id: 'recovery',
    clause: '3.4.2 2',
    async run({ main }) {
      await main.request(POLL);
      main.seq = 0;
      await main.request(POLL);
      await main.initialise();
      await main.scanAll();
      return pass('It was answered, and so was the start-up after it.');
    },
  },
]);
