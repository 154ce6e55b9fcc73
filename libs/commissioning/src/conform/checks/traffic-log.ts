import {
  decodeState,
  describeEvent,
  type ElementKind,
  encodeState,
  explainFrame,
  hexByte,
  STANDARD_PROFILES,
} from '@gwanje/protocol';
import { elementById } from '@gwanje/territory';
import { pluralize } from '@gwanje/texts';
import { assertConforms, type ConformanceCheck, listFirstFew, note, pass, skip } from '../check';

/** Returns why a state byte does not fit section 3.7, or undefined if it fits. */
function findStateProblem(kind: ElementKind, raw: number): string | undefined {
  if (encodeState(kind, decodeState(kind, raw)) !== raw) return 'an unused bit';
  if (kind === 'switch' && (raw & 0x03) === 0x03) return 'both normal and reverse';
  const mode = kind === 'mode' ? decodeState(kind, raw) : undefined;
  return mode && [mode.local, mode.ctc, mode.rc].filter(Boolean).length > 1 ? 'two modes at once' : undefined;
}

/** Checks of the traffic that was logged during all the other checks (4.4.1 3 and 4). */
export const TRAFFIC_LOG_CHECKS: readonly ConformanceCheck[] = Object.freeze<ConformanceCheck[]>([
  {
    id: 'framing',
    clause: '3.3.1 5, 3.4.1',
    profiles: STANDARD_PROFILES,
    passive: true,
    run(target) {
      const received = target.log
        .slice(target.logStart)
        .filter(({ direction, provoked }) => direction === 'received' && !provoked);
      const bad = received.filter(({ ok }) => !ok);
      target.cited = bad.length > 0 ? bad : received.slice(0, 3);
      const first = bad[0] && explainFrame(bad[0].bytes, target.link).summary.en;
      assertConforms(
        !first,
        `Bytes that made no frame came ${pluralize(bad.length, 'time')}. The first: ${first}.`,
      );
      return received.length > 0
        ? pass(`${pluralize(received.length, 'frame')}, with crc: ${target.link.dialect.crc}.`)
        : skip('Nothing was received.');
    },
  },
  {
    id: 'stop-and-wait',
    clause: '3.4',
    passive: true,
    run(target) {
      target.cited = target.unsolicited;
      assertConforms(
        target.unsolicited.length === 0,
        `${pluralize(target.unsolicited.length, 'frame')} came that no request had asked for.`,
      );
      return target.replies.length > 0
        ? pass(`${target.replies.length} replies, and nothing between them.`)
        : skip('Nothing was answered.');
    },
  },
  {
    id: 'indications',
    clause: '3.7, 3.8',
    profiles: STANDARD_PROFILES,
    passive: true,
    run(target) {
      const { station, states, ranges } = target;
      // Gaps in the element list are spares, which a station may well report.
      const outside = (id: number): boolean => !ranges.some(({ first, last }) => first <= id && id <= last);
      const strays = target
        .repliesOf('update')
        .filter(({ reply }) => reply.changes.some(({ id }) => outside(id)));
      const shown = strays.length > 0 ? strays : target.repliesOf('scan').slice(-ranges.length);
      target.cited = shown.map(({ received }) => received.evidence);
      const ids = new Set(target.changes.filter(({ id }) => outside(id)).map(({ id }) => String(id)));
      assertConforms(
        ids.size === 0,
        `Updates name IDs outside the ranges of the initial poll: ${listFirstFew([...ids])}.`,
      );
      if (states.size === 0) return skip('No state was read.');
      const odd = station.elements.flatMap(({ id, kind, name }) => {
        const raw = states.get(id);
        const problem = raw !== undefined && findStateProblem(kind, raw);
        return problem ? `${name} (0x${hexByte(raw)}: ${problem})` : [];
      });
      return odd.length > 0
        ? note(
            `Check the element list against the maker's, since some states do not fit their kind: ${listFirstFew(odd)}.`,
          )
        : pass(`The states of ${pluralize(station.elements.length, 'element')} fit their kinds.`);
    },
  },
  {
    id: 'events',
    clause: '3.5.2 5',
    profiles: ['concentrator'],
    passive: true,
    run(target) {
      const replies = target.repliesOf('events');
      target.cited = replies.map(({ received }) => received.evidence);
      const events = replies.flatMap(({ reply }) => reply.events);
      if (events.length === 0) return skip('The station sent no event.');
      // Gwanje reads the table's numbers 010 to 061 as decimal, but the standard does not rule out hex.
      const unknown = events.filter((event) => !describeEvent(event).known);
      const asHex = unknown.every(
        (event) => describeEvent({ ...event, number: Number(hexByte(event.number)) }).known,
      );
      const numbers = listFirstFew([...new Set(unknown.map(({ number }) => String(number)))]);
      assertConforms(asHex, `Event numbers that are not in the table: ${numbers}.`);
      return unknown.length > 0
        ? note(`Event numbers ${numbers} are in the table only if it is read as hex.`)
        : pass(`${pluralize(events.length, 'event')}, all known.`);
    },
  },
  {
    id: 'train-list',
    clause: '3.5.2 8',
    profiles: ['concentrator', 'monitor'],
    passive: true,
    run(target) {
      const replies = target.repliesOf('trains');
      target.cited = replies.map(({ received }) => received.evidence);
      if (replies.length === 0) return skip('The station sent no train numbers.');
      const kindOf = (id: number): string => elementById(target.station, id)?.kind ?? '';
      const offTrack = replies
        .flatMap(({ reply }) => reply.trains)
        .filter(({ trackId }) => !['track', 'blockTrack'].includes(kindOf(trackId)))
        .map(({ number, trackId }) => `${number} on ID ${trackId}`);
      assertConforms(
        offTrack.length === 0,
        `These are on no track: ${listFirstFew([...new Set(offTrack)])}.`,
      );
      return pass(`${pluralize(replies.length, 'list')}, all sound.`);
    },
  },
]);
