import { describeLdtsStatus, describeState, KIND_NAMES } from '@gwanje/protocol';
import { inBothLanguages, joinTexts, type Text, translate, withDetail } from '@gwanje/texts';
import { LINE_STATE_NAMES, LINE_TITLES, withCause } from '../../codes/links';
import { trainNumberKey } from '../../codes/trains';
import { StateBytes } from '../../state/state-bytes';
import type { StationRecord } from '../../state/station-record';
import { type FactDescriptors, ownFields } from '../descriptor';
import type { FactOf } from '../fact';

/** What stations and their links report. */
export const STATION_FACTS = {
  indication: {
    describe: describeIndication,
    subject: ownFields,
    fold: { into: 'station', seek: 'change', apply: applyIndication },
    shown: { history: true, replay: true, feed: 'watchers' },
  },
  picture: {
    describe: () => translate('fact.picture'),
    subject: ownFields,
    fold: { into: 'station', seek: 'checkpoint', apply: applyPicture },
    shown: { history: false, replay: true, feed: 'watchers' },
  },
  link: {
    describe: describeLink,
    subject: ownFields,
    fold: { into: 'station', seek: 'change', apply: applyLink },
    shown: { history: true, replay: true, feed: 'all' },
  },
  line: {
    describe: (fact) =>
      withCause(joinTexts([LINE_TITLES[fact.line], LINE_STATE_NAMES[fact.state]], ' '), fact),
    subject: ownFields,
    fold: { into: 'station', seek: 'change', apply: applyLine },
    shown: { history: true, replay: true, feed: 'all' },
  },
  ldts: {
    describe: ({ raw }) => inBothLanguages((language) => `LDTS: ${describeLdtsStatus(raw)[language]}`),
    subject: ownFields,
    fold: { into: 'station', seek: 'change', apply: (station, { raw }) => (station.ldts = raw) },
    shown: { history: true, replay: true, feed: 'watchers' },
  },
  event: {
    describe: ({ text }) => text,
    subject: ownFields,
    fold: { into: 'nothing' },
    shown: { history: true, replay: true, feed: 'watchers' },
  },
  stationTrains: {
    describe: ({ trains }) => {
      const numbers = trains.map(({ number }) => number).join(', ');
      return numbers ? translate('fact.stationTrains', { numbers }) : translate('fact.stationTrains.none');
    },
    subject: ownFields,
    fold: { into: 'station', seek: 'skip', apply: (station, { trains }) => (station.numbers = trains) },
    shown: { history: true, replay: true, feed: 'watchers' },
  },
  telegram: {
    describe: ({ element, number, trainKind }) => {
      const train = [number, trainKind?.toUpperCase()].filter(Boolean).join(', ');
      return translate('fact.telegram', { element, train });
    },
    subject: (fact) => ({ ...fact, train: fact.number && trainNumberKey(fact.number) }),
    fold: { into: 'nothing' },
    shown: { history: true, replay: true, feed: 'watchers' },
  },
  anomaly: {
    describe: ({ text }) => text,
    subject: ownFields,
    fold: { into: 'nothing' },
    shown: { history: true, replay: true, feed: 'watchers' },
  },
  throw: {
    describe: ({ element, to, ms }) =>
      translate(`fact.throw.${to}`, { element, seconds: (ms / 1000).toFixed(1) }),
    subject: ownFields,
    fold: { into: 'nothing' },
    shown: { history: false, replay: false, feed: 'nobody' },
  },
} satisfies Partial<FactDescriptors>;

function describeIndication({ kind, element, raw, foundByScan, backlog }: FactOf<'indication'>): Text {
  const state = describeState(kind, raw);
  const text = inBothLanguages((language) => `${KIND_NAMES[kind][language]} ${element}: ${state[language]}`);
  if (foundByScan) return withDetail(text, translate('fact.indication.foundByScan'));
  return withDetail(text, backlog && translate('fact.indication.backlog'));
}

function describeLink(fact: FactOf<'link'>): Text {
  if (fact.live) return translate('fact.link.live');
  if (!fact.heardAt) return withCause(translate('fact.link.unknown'), fact);
  const seconds = (Math.max(0, fact.at - fact.heardAt) / 1000).toFixed(1);
  return withCause(translate('fact.link.unrecorded', { seconds }), fact);
}

function applyIndication(station: StationRecord, { id, raw, backlog }: FactOf<'indication'>): void {
  // A backlog is older than the picture that a live station already has.
  if (!(backlog && station.status.live)) station.bytes.set(id, raw);
}

function applyPicture(station: StationRecord, { picture, ldts, lines, at }: FactOf<'picture'>): void {
  const { code, live } = station.status;
  station.bytes = new StateBytes(picture);
  station.ldts = ldts;
  if (!live) station.status = { code, live: true, cause: null, since: at, lines };
}

function applyLink(station: StationRecord, fact: FactOf<'link'>): void {
  const { code, lines } = station.status;
  if (!fact.live) station.numbers = undefined;
  station.status = fact.live
    ? { code, live: true, cause: null, since: fact.at, lines }
    : { code, live: false, cause: fact.cause, detail: fact.detail, since: fact.at, lines };
}

function applyLine(station: StationRecord, { line, state }: FactOf<'line'>): void {
  station.status = { ...station.status, lines: { ...station.status.lines, [line]: state } };
}
