import type { TrainNumberChange } from '@gwanje/protocol';
import { inBothLanguages, joinTexts, type Text, translate, withDetail } from '@gwanje/texts';
import type { TodsAdvice } from '../../api/tods';
import { STACK_STATE_NAMES } from '../../codes/operations';
import { DOUBTS, trainNumberKey, TDE_TYPE_NAMES } from '../../codes/trains';
import { type FactDescriptors, ownFields } from '../descriptor';
import type { FactOf } from '../fact';

/** Trains, the timetable, passenger displays and automatic route setting. */
export const TRAFFIC_FACTS = {
  train: {
    describe: describeTrain,
    subject: ({ train, user }) => {
      const { station, trackId: id, trackKind: kind, track: element, number } = train;
      return { station, id, kind, element, user, train: trainNumberKey(number) };
    },
    fold: { into: 'ledger' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  call: {
    describe: describeCall,
    subject: (fact) => ({ ...fact, train: trainNumberKey(fact.number) }),
    fold: { into: 'nothing' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  amendment: {
    describe: ({ amendment: { number, date }, action, reason }) => {
      const change = translate(`label.amendment.${action}`);
      return withDetail(translate('fact.amendment', { number, date, change }), reason);
    },
    subject: ({ amendment, user }) => ({ user, train: trainNumberKey(amendment.number) }),
    fold: { into: 'ledger' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  timetable: {
    describe: ({ name, trains }) => translate('fact.timetable', { name, trains }),
    subject: ownFields,
    fold: { into: 'nothing' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  board: {
    describe: describeBoard,
    subject: ({ board, user }) => ({ station: board.station, user }),
    fold: { into: 'ledger' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  autoStation: {
    describe: ({ ended, cause, reason }) =>
      withDetail(translate(ended ? 'fact.autoStation.off' : 'fact.autoStation.on'), cause ?? reason),
    subject: ({ autoStation, user }) => ({ station: autoStation.id, user }),
    fold: { into: 'ledger' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  autoTrain: {
    describe: describeAutoTrain,
    subject: ({ autoTrain: { station, number }, user }) => ({ station, user, train: trainNumberKey(number) }),
    fold: { into: 'ledger' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  stack: {
    describe: describeStack,
    subject: ({ stack, user }) => ({ station: stack.id, user }),
    fold: { into: 'ledger' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  tods: {
    describe: describeTods,
    subject: ({ tods }) => ({
      station: tods.station,
      id: tods.trackId,
      kind: tods.trackKind,
      element: tods.track,
    }),
    fold: { into: 'ledger' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  message: {
    describe: describeMessage,
    subject: ownFields,
    fold: { into: 'nothing' },
    shown: { history: true, replay: true, feed: 'watchers' },
  },
} satisfies Partial<FactDescriptors>;

function describeTrain({ train, event, was, reason }: FactOf<'train'>): Text {
  const number = was ? `${was} → ${train.number}` : train.number;
  const params = { number, event: translate(`label.trainEvent.${event}`), track: train.track };
  const text = withDetail(translate('fact.train', params), reason);
  return train.doubt && event !== 'deleted' ? joinTexts([text, DOUBTS[train.doubt]], '; ') : text;
}

function describeCall({ number, event, element, delayS }: FactOf<'call'>): Text {
  const text = translate(`fact.call.${event}`, { number, element });
  if (delayS === null) return text;
  const minutes = `${delayS < 0 ? '−' : '+'}${(Math.abs(delayS) / 60).toFixed(1)}`;
  return withDetail(text, translate('fact.duration.minutes', { minutes }));
}

function describeBoard({ board: { platform, type, current, delivery } }: FactOf<'board'>): Text {
  const destination = current?.destinationName ?? current?.destination;
  const parts = current && [current.number, destination, current.departure];
  const train = parts?.filter((part) => part !== null).join(' ');
  const board = translate('fact.board', { platform, type: TDE_TYPE_NAMES[type] });
  return joinTexts([withDetail(board, train), translate(`label.delivery.${delivery}`)], ': ');
}

function describeAutoTrain({
  autoTrain: { number, offBy, waiting },
  user,
  reason,
}: FactOf<'autoTrain'>): Text {
  if (user !== undefined)
    return withDetail(translate(offBy ? 'fact.autoTrain.off' : 'fact.autoTrain.on', { number }), reason);
  return waiting
    ? translate('fact.autoTrain.waiting', { number, cause: waiting.text })
    : translate('fact.autoTrain.notWaiting', { number });
}

function describeStack({ stack: { items, state, explanation } }: FactOf<'stack'>): Text {
  if (items.length === 0) return translate('fact.stack.empty');
  const routes = items.map(({ route }) => route).join(', ');
  return withDetail(translate('fact.stack', { routes, state: STACK_STATE_NAMES[state] }), explanation?.text);
}

export const describeAdvice = ({ trainKind }: TodsAdvice): Text =>
  translate(`fact.tods.${trainKind ?? 'unknown'}`);

function describeTods({ tods, ended }: FactOf<'tods'>): Text {
  const advice = ended
    ? translate(tods.cutOff ? 'fact.tods.cutOffEnded' : 'fact.tods.ended')
    : describeAdvice(tods);
  return inBothLanguages((language) => `TODS ${tods.track}: ${advice[language]}`);
}

function describeMessage({ request, failure }: FactOf<'message'>): Text {
  const message =
    request.type === 'tde'
      ? inBothLanguages(
          (language) => `TDE ${request.tde.platform} ${TDE_TYPE_NAMES[request.tde.type][language]}`,
        )
      : describeNumberChange(request.change);
  return joinTexts([message, failure?.text ?? translate('label.delivery.acknowledged')], ': ');
}

const CHANGE_EVENTS = {
  insert: 'inserted',
  modify: 'modified',
  delete: 'deleted',
  exchange: 'exchanged',
} as const;

function describeNumberChange(change: TrainNumberChange): Text {
  let numbers = trainNumberKey(change.number);
  if (change.action === 'modify') numbers += ` → ${trainNumberKey(change.to)}`;
  if (change.action === 'exchange') numbers += ` ↔ ${trainNumberKey(change.with)}`;
  const event = translate(`label.trainEvent.${CHANGE_EVENTS[change.action]}`);
  return translate('fact.message.trainNumber', { numbers, event });
}
