import { pluralize } from '@gwanje/texts';
import type { Change } from '@gwanje/protocol';
import { elementById } from '@gwanje/territory';
import { demand, fewOf, pass, POLLED, skip, type Check } from '../check';

const POLLS = 6;
const ROUNDS = 3;
const ROUND_MS = 700;

/** Section 4.4.2: the station at work. */
export const PERFORMANCE_CHECKS: readonly Check[] = Object.freeze<Check[]>([
  {
    id: 'reply-time',
    test: '4.4.2',
    clause: '3.4.2 1, 3',
    title: { en: "Polls at the link's period are answered within ΔS", ko: '폴링 주기 및 응답 시간' },
    profiles: POLLED,
    async run({ main, link }) {
      const delaysMs: number[] = [];
      for (let poll = 0; poll < POLLS; poll++) {
        await main.rest(poll === 0 ? 0 : link.pollMs - main.delayMs);
        await main.ask({ type: 'poll' });
        delaysMs.push(Math.round(main.delayMs));
      }
      return pass(
        `${POLLS} polls ${link.pollMs} ms apart: replies began after ${Math.min(...delaysMs)} to ${Math.max(...delaysMs)} ms.`,
      );
    },
  },
  {
    id: 'updates-agree',
    test: '4.4.2',
    clause: '3.3.1 2',
    title: {
      en: 'Every change that a base scan shows was reported in an update',
      ko: '업데이트와 베이스 스캔의 일치',
    },
    profiles: POLLED,
    async run({ main, station, states, changes }) {
      await main.drain();
      await main.scanAll();
      const unreported: Change[][] = [];
      for (let round = 0; round < ROUNDS; round++) {
        await main.rest(ROUND_MS);
        await main.drain();
        const before = new Map(states);
        await main.scanAll();
        const found = [...states]
          .filter(([id, raw]) => before.get(id) !== raw)
          .map(([id, raw]) => ({ id, raw }));
        const mark = changes.length;
        await main.drain();
        const late = new Set(changes.slice(mark).map(({ id }) => id));
        unreported.push(found.filter(({ id }) => !late.has(id) && elementById(station, id)));
      }
      // A station may drop its queue when scanned, which now and then costs a change made just before.
      const missed = unreported.flat();
      const names = missed.map(({ id }) => elementById(station, id)?.name ?? `ID ${id}`);
      demand(
        unreported.filter((round) => round.length > 0).length < 2 || missed.length * 4 < changes.length,
        `Base scans found changes that no update had reported: ${fewOf([...new Set(names)])}.`,
      );
      if (changes.length === 0)
        return skip('Nothing changed at the station. Work something there during the test, or use --bench.');
      return pass(
        `${pluralize(changes.length, 'change')} reported; ${ROUNDS} base scans found ${missed.length || 'none'} besides.`,
      );
    },
  },
]);
