import { pluralize } from '@gwanje/texts';
import {
  decodeState,
  describeEvent,
  encodeState,
  explainFrame,
  hexByte,
  STANDARD_PROFILES,
  type ElementKind,
} from '@gwanje/protocol';
import { elementById } from '@gwanje/territory';
import { demand, fewOf, note, pass, POLLED, skip, type Check } from '../check';

/** Why a state is not one that section 3.7 describes, if it is not. */
function oddityOf(kind: ElementKind, raw: number): string | undefined {
  if (encodeState(kind, decodeState(kind, raw)) !== raw) return 'an unused bit';
  if (kind === 'switch' && (raw & 0x03) === 0x03) return 'both normal and reverse';
  const mode = kind === 'mode' ? decodeState(kind, raw) : undefined;
  return mode && [mode.local, mode.ctc, mode.rc].filter(Boolean).length > 1 ? 'two modes at once' : undefined;
}

/** What the analyser has seen in all the other checks (4.4.1 3 and 4). */
export const RECORD_CHECKS: readonly Check[] = Object.freeze<Check[]>([
  {
    id: 'framing',
    test: '4.4.1',
    clause: '3.3.1 5, 3.4.1',
    title: { en: 'Every byte received belongs to a sound frame', ko: '메시지 프레임 구조 및 CRC' },
    profiles: STANDARD_PROFILES,
    passive: true,
    run(trial) {
      const received = trial.log
        .slice(trial.logStart)
        .filter(({ direction, provoked }) => direction === 'received' && !provoked);
      const bad = received.filter(({ ok }) => !ok);
      trial.cited = bad.length > 0 ? bad : received.slice(0, 3);
      const first = bad[0] && explainFrame(bad[0].bytes, trial.link).summary.en;
      demand(!first, `Bytes that made no frame came ${pluralize(bad.length, 'time')}. The first: ${first}.`);
      return received.length > 0
        ? pass(`${pluralize(received.length, 'frame')}, with crc: ${trial.link.dialect.crc}.`)
        : skip('Nothing was received.');
    },
  },
  {
    id: 'stop-and-wait',
    test: '4.4.1',
    clause: '3.4',
    title: { en: 'The station speaks only to answer, and only once', ko: '정지-대기 흐름제어' },
    profiles: POLLED,
    passive: true,
    run(trial) {
      trial.cited = trial.unasked;
      demand(
        trial.unasked.length === 0,
        `${pluralize(trial.unasked.length, 'frame')} came that no request had asked for.`,
      );
      return trial.replies.length > 0
        ? pass(`${trial.replies.length} replies, and nothing between them.`)
        : skip('Nothing was answered.');
    },
  },
  {
    id: 'indications',
    test: '4.4.1',
    clause: '3.7, 3.8',
    title: { en: "States are those of the station's elements", ko: '표시정보 및 엘리먼트 ID' },
    profiles: STANDARD_PROFILES,
    passive: true,
    run(trial) {
      const { station, states, ranges } = trial;
      // Gaps in the element list are spares, which a station may well report.
      const outside = (id: number): boolean => !ranges.some(({ first, last }) => first <= id && id <= last);
      const strays = trial
        .repliesOf('update')
        .filter(({ reply }) => reply.changes.some(({ id }) => outside(id)));
      trial.cited = (strays.length > 0 ? strays : trial.repliesOf('scan').slice(-ranges.length)).map(
        ({ heard }) => heard.evidence,
      );
      const ids = new Set(trial.changes.filter(({ id }) => outside(id)).map(({ id }) => String(id)));
      demand(ids.size === 0, `Updates name IDs outside the ranges of the initial poll: ${fewOf([...ids])}.`);
      if (states.size === 0) return skip('No state was read.');
      const odd = station.elements.flatMap(({ id, kind, name }) => {
        const raw = states.get(id);
        const oddity = raw !== undefined && oddityOf(kind, raw);
        return oddity ? `${name} (0x${hexByte(raw)}: ${oddity})` : [];
      });
      return odd.length > 0
        ? note(
            `Check the element list against the maker's, since some states do not fit their kind: ${fewOf(odd)}.`,
          )
        : pass(`The states of ${pluralize(station.elements.length, 'element')} fit their kinds.`);
    },
  },
  {
    id: 'events',
    test: '4.4.1',
    clause: '3.5.2 5',
    title: { en: "Events are those of the standard's table", ko: '이벤트/알람 메시지' },
    profiles: ['concentrator'],
    passive: true,
    run(trial) {
      const replies = trial.repliesOf('events');
      trial.cited = replies.map(({ heard }) => heard.evidence);
      const events = replies.flatMap(({ reply }) => reply.events);
      if (events.length === 0) return skip('The station sent no event.');
      // Numbers 010 to 061 of the table are decimal to us. A maker who reads them as hex is not proven wrong.
      const unknown = events.filter((event) => !describeEvent(event).known);
      const asHex = unknown.every(
        (event) => describeEvent({ ...event, number: Number(hexByte(event.number)) }).known,
      );
      const numbers = fewOf([...new Set(unknown.map(({ number }) => String(number)))]);
      demand(asHex, `Event numbers that are not in the table: ${numbers}.`);
      return unknown.length > 0
        ? note(`Event numbers ${numbers} are in the table only if it is read as hex.`)
        : pass(`${pluralize(events.length, 'event')}, all known.`);
    },
  },
  {
    id: 'train-list',
    test: '4.4.1',
    clause: '3.5.2 8',
    title: { en: 'Train numbers stand on tracks', ko: '열차번호 메시지(역 송신)' },
    profiles: ['concentrator', 'monitor'],
    passive: true,
    run(trial) {
      const replies = trial.repliesOf('trains');
      trial.cited = replies.map(({ heard }) => heard.evidence);
      if (replies.length === 0) return skip('The station sent no train numbers.');
      const astray = replies
        .flatMap(({ reply }) => reply.trains)
        .filter(
          ({ trackId }) => !['track', 'blockTrack'].includes(elementById(trial.station, trackId)?.kind ?? ''),
        )
        .map(({ number, trackId }) => `${number} on ID ${trackId}`);
      demand(astray.length === 0, `These are on no track: ${fewOf([...new Set(astray)])}.`);
      return pass(`${pluralize(replies.length, 'list')}, all sound.`);
    },
  },
]);
