import { KIND_NAMES } from '@gwanje/protocol';
import { inBothLanguages, joinTexts, type Text, translate, withDetail } from '@gwanje/texts';
import { ROLE_NAMES } from '../../access/rights';
import { TAG_TYPE_NAMES } from '../../codes/operations';
import { StateBytes } from '../../state/state-bytes';
import { markUnknown, type StationRecord } from '../../state/station-record';
import { type FactDescriptors, ownFields } from '../descriptor';
import type { FactOf } from '../fact';

/** The control centre itself: its journal, tags, areas, users, territory and server. */
export const CENTRE_FACTS = {
  ledger: {
    describe: () => translate('fact.ledger'),
    subject: ownFields,
    fold: { into: 'wholeLedger' },
    shown: { history: false, replay: true, feed: 'nobody' },
    territory: ({ territory }) => territory,
  },
  retention: {
    describe: ({ until, days }) =>
      translate('fact.retention', { day: new Date(until).toISOString().slice(0, 10), days }),
    subject: ownFields,
    fold: { into: 'nothing' },
    shown: { history: true, replay: true, feed: 'nobody' },
  },
  tag: {
    describe: describeTag,
    subject: ({ tag, user }) => ({ ...tag, id: tag.elementId, user }),
    fold: { into: 'ledger' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  area: {
    describe: describeArea,
    subject: ownFields,
    fold: { into: 'ledger' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  account: {
    describe: ({ account, event, role, token }) => {
      const text = translate('fact.account', { account, event: translate(`label.accountEvent.${event}`) });
      return withDetail(text, token ?? (role && ROLE_NAMES[role]));
    },
    subject: ownFields,
    fold: { into: 'nothing' },
    shown: { history: true, replay: true, feed: 'nobody' },
  },
  territory: {
    describe: ({ version, interrupted, reason }) => {
      const applied = withDetail(translate('fact.territory.applied', { version }), reason);
      return translate('fact.territory', { applied, count: interrupted.length });
    },
    subject: ownFields,
    fold: {
      into: 'allStations',
      scope: ({ interrupted, removed }) => ({ restarted: interrupted, removed }),
      apply: applyTerritory,
    },
    shown: { history: true, replay: true, feed: 'all' },
    territory: ({ version }) => version,
  },
  login: {
    describe: ({ outcome, address }) => withDetail(translate(`fact.login.${outcome}`), address),
    subject: ownFields,
    fold: { into: 'nothing' },
    shown: { history: true, replay: false, feed: 'nobody' },
  },
  server: {
    describe: ({ state }) => translate(`fact.server.${state}`),
    subject: ownFields,
    fold: {
      into: 'allStations',
      apply: (station, { state, at }) =>
        markUnknown(station, state === 'started' ? 'starting' : 'serverDown', at),
    },
    shown: { history: true, replay: true, feed: 'all' },
    territory: ({ territory }) => territory,
  },
  gap: {
    describe: ({ at, until, cause, lost }) =>
      translate(`fact.gap.${cause}`, {
        duration: describeDuration(Math.max(0, until - at)),
        lost: String(lost),
      }),
    subject: ownFields,
    fold: {
      into: 'allStations',
      apply: (station, { cause, at }) =>
        markUnknown(station, cause === 'crash' ? 'serverDown' : 'notRecorded', at),
    },
    shown: { history: true, replay: true, feed: 'all' },
  },
} satisfies Partial<FactDescriptors>;

function describeTag({ tag, event, reason }: FactOf<'tag'>): Text {
  const change = joinTexts([TAG_TYPE_NAMES[tag.type], translate(`label.tagEvent.${event}`)], ' ');
  const element = inBothLanguages((language) => `${KIND_NAMES[tag.kind][language]} ${tag.element}`);
  return withDetail(joinTexts([element, change, { en: tag.text, ko: tag.text }], ': '), reason);
}

function describeArea({ area, event, was, reason, briefing }: FactOf<'area'>): Text {
  const change = translate(`fact.area.${event === 'seize' && !was ? 'seizeUnheld' : event}`, {
    stations: area.stations.join(', '),
    holder: String(area.holder),
    was: String(was),
    requestedBy: String(area.requestedBy),
    offeredTo: String(area.offer?.to),
    mergedInto: String(area.mergedInto),
  });
  const text = withDetail(translate('fact.area', { id: area.id, change }), reason);
  if (!briefing) return text;
  const { alarms, tags, commands } = briefing;
  const counts = { alarms: alarms.length, tags: tags.length, commands: commands.length };
  return joinTexts([text, translate('fact.area.briefing', counts)], '. ');
}

function describeDuration(ms: number): Text {
  if (ms < 120_000) return translate('fact.duration.seconds', { seconds: (ms / 1000).toFixed(1) });
  const minutes = Math.round(ms / 60_000);
  if (minutes < 60) return translate('fact.duration.minutes', { minutes });
  return translate('fact.duration.hours', { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
}

function applyTerritory(station: StationRecord, { interrupted, at }: FactOf<'territory'>): void {
  if (!interrupted.includes(station.status.code)) return;
  // In the new territory the same IDs may belong to other elements.
  station.bytes = new StateBytes();
  station.ldts = null;
  markUnknown(station, 'starting', at);
}
