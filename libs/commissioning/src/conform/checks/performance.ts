import type { StateChange } from '@gwanje/protocol';
import { elementById } from '@gwanje/territory';
import { pluralize } from '@gwanje/texts';
import { assertConforms, type ConformanceCheck, listFirstFew, pass, skip } from '../check';

const POLLS = 6;
const ROUNDS = 3;
const ROUND_MS = 700;

/** The performance test of section 4.4.2. */
export const PERFORMANCE_CHECKS: readonly ConformanceCheck[] = Object.freeze<ConformanceCheck[]>([
  {
    id: 'reply-time',
    test: '4.4.2',
    clause: '3.4.2 1, 3',
    async run({ main, link }) {
      const delaysMs: number[] = [];
      for (let poll = 0; poll < POLLS; poll++) {
        await main.idle(poll === 0 ? 0 : link.pollMs - main.delayMs);
        await main.request({ type: 'poll' });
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
    async run({ main, station, states, changes }) {
      await main.drain();
      await main.scanAll();
      const unreported: StateChange[][] = [];
      for (let round = 0; round < ROUNDS; round++) {
        await main.idle(ROUND_MS);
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
      // A station may clear its queue when it is scanned, which occasionally loses a change made just before.
      const missed = unreported.flat();
      const names = missed.map(({ id }) => elementById(station, id)?.name ?? `ID ${id}`);
      assertConforms(
        unreported.filter((round) => round.length > 0).length < 2 || missed.length * 4 < changes.length,
        `Base scans found changes that no update had reported: ${listFirstFew([...new Set(names)])}.`,
      );
      if (changes.length === 0)
        return skip('Nothing changed at the station. Work something there during the test, or use --bench.');
      return pass(
        `${pluralize(changes.length, 'change')} reported; ${ROUNDS} base scans found ${missed.length || 'none'} besides.`,
      );
    },
  },
]);
