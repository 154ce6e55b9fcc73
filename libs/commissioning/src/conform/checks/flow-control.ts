import { DELTA_R_MS, DELTA_S_MS, MAX_SEQ, MESSAGES, nextSeq, STX, type Request } from '@gwanje/protocol';
import { demand, note, pass, POLLED, type Check } from '../check';
import { SLACK_MS, type Dialogue } from '../dialogue';

const STATION_NO_OFFSET = 4;
const POLL: Request = { type: 'poll' };
/** The standard's one second, as a station's coarse timer may count it. */
const EARLIEST_DELTA_R_MS = 500;

/** Polls on to a sequence number whose spoilt poll holds no second STX, which would test something else. */
async function spoiltPoll(dialogue: Dialogue, spoil: (frame: Uint8Array) => Uint8Array): Promise<Uint8Array> {
  const holdsStx = (bytes: Uint8Array): boolean =>
    bytes.some((byte, at) => byte === STX && at !== 0 && at !== STATION_NO_OFFSET);
  for (let polls = 0; polls < 8 && holdsStx(spoil(dialogue.encode(POLL))); polls++) await dialogue.ask(POLL);
  return spoil(dialogue.encode(POLL));
}

/** A damaged frame's sequence number cannot be trusted, so a NAK with any will do. */
async function expectNak(
  dialogue: Dialogue,
  bytes: Uint8Array,
  withinMs: number,
  what: string,
): Promise<number> {
  const { heard, delayMs } = await dialogue.provoke(async () => {
    const heard = await dialogue.send(bytes, withinMs + SLACK_MS);
    const { delayMs } = dialogue;
    // Station number 2 is also STX. A receiver that starts again from it needs its ΔR to give up.
    if (heard && bytes.includes(STX, 1)) await dialogue.rest(DELTA_R_MS + SLACK_MS);
    return { heard, delayMs };
  });
  demand(heard, `${what} was not answered; it must get a NAK.`);
  demand(
    heard.frame.code === MESSAGES.nak.code,
    `${what} was answered as if it were sound; it must get a NAK.`,
  );
  return delayMs;
}

/** Section 3.4.2. */
export const FLOW_CHECKS: readonly Check[] = Object.freeze<Check[]>([
  {
    id: 'sequence',
    test: '4.4.1',
    clause: '3.4.2 4',
    title: { en: 'Replies carry the sequence number, through 0x7F and on to 0x01', ko: '시퀀스 번호의 관리' },
    profiles: POLLED,
    async run({ main }) {
      for (let poll = 0; poll <= MAX_SEQ; poll++) await main.ask(POLL);
      return pass(`${MAX_SEQ + 1} polls in a row, each answered with its own number.`);
    },
  },
  {
    id: 'nak-crc',
    test: '4.4.1',
    clause: '3.4.2 1',
    title: { en: 'A wrong CRC gets a NAK, and the retransmission is taken', ko: 'CRC 에러 시 NAK' },
    profiles: POLLED,
    async run({ main }) {
      const bytes = await spoiltPoll(main, (frame) => frame.with(-3, (frame.at(-3) ?? 0) ^ 0x10));
      await expectNak(main, bytes, DELTA_S_MS, 'A poll with a wrong CRC');
      await main.ask(POLL);
      return pass('NAK, and then the sound poll was answered.');
    },
  },
  {
    id: 'nak-timeout',
    test: '4.4.1',
    clause: '3.4.2 1',
    title: { en: 'A frame with no ETX gets a NAK when ΔR ends', ko: 'ΔR 경과 시 NAK' },
    profiles: POLLED,
    async run({ main }) {
      const bytes = await spoiltPoll(main, (frame) => frame.subarray(0, -1));
      const delayMs = await expectNak(main, bytes, DELTA_R_MS + DELTA_S_MS, 'A poll with no ETX');
      await main.ask(POLL);
      const finding = `NAK after ${Math.round(delayMs)} ms`;
      return delayMs < EARLIEST_DELTA_R_MS
        ? note(`${finding}, well before ΔR: a pause within a frame would get one too.`)
        : pass(`${finding}.`);
    },
  },
  {
    id: 'retransmission',
    test: '4.4.1',
    clause: '3.4.2 2',
    title: { en: 'A retransmission is answered', ko: '재전송 메시지에 대한 응답' },
    profiles: POLLED,
    async run({ main }) {
      if (main.seq === 0) await main.ask(POLL);
      const { seq } = main;
      const first = await main.ask(POLL);
      const again = await main.offer(POLL, seq);
      if (again.type === 'nak') {
        await main.initialise();
        return note(
          'A repeated sequence number gets a NAK, so one lost reply will fail the link until it starts again.',
        );
      }
      await main.ask(POLL);
      return JSON.stringify(again) === JSON.stringify(first)
        ? pass('A repeated poll got the same reply as the first.')
        : note(
            'A repeated poll got a new reply, so the changes in a lost one are found only by a base scan.',
          );
    },
  },
  {
    id: 'nak-sequence',
    test: '4.4.1',
    clause: '3.4.2 1',
    title: { en: 'A wrong sequence number gets a NAK', ko: '시퀀스 번호 에러 시 NAK' },
    profiles: POLLED,
    async run({ main }) {
      await main.ask(POLL);
      const reply = await main.offer(POLL, nextSeq(nextSeq(nextSeq(main.seq))));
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
    test: '4.4.1',
    clause: '3.4.2 2',
    title: { en: 'A poll with sequence 0 is answered at any time', ko: '통신 복구 확인(시퀀스 0x00)' },
    profiles: POLLED,
    async run({ main }) {
      await main.ask(POLL);
      main.seq = 0;
      await main.ask(POLL);
      await main.initialise();
      await main.scanAll();
      return pass('It was answered, and so was the start-up after it.');
    },
  },
]);
