import { joinTexts, type Text, translate } from '@gwanje/texts';
import { actionsOf } from '../actions';
import { describeEvent } from '../describe-event';
import { describeLdtsStatus } from '../describe-state';
import { hexLiteral, toHex } from '../hex';
import type { ControlMessage, IdRange, ProtocolMessage, Tde, TdeTrain, TrainNumberChange } from '../messages';
import { ACTIONS } from '../tables/actions';
import {
  CONTROL_CODES,
  CONTROL_NAMES,
  type ControlGroup,
  CONTROLS_WITHOUT_ELEMENT,
} from '../tables/controls';
import { bilingual, type FieldList, untranslated } from './field-list';

const ENTRIES_IN_SUMMARY = 4;
const TYPE = translate('frame.type');
const TRAIN_NUMBER = translate('frame.trainNumber');

const twoDigits = (value: number): string => String(value).padStart(2, '0');

export function summariseList(entries: Text[], none: Text): Text {
  if (entries.length === 0) return none;
  const more = entries.length - ENTRIES_IN_SUMMARY;
  const rest = more > 0 ? [translate('frame.andMore', { more })] : [];
  return joinTexts([...entries.slice(0, ENTRIES_IN_SUMMARY), ...rest], '; ');
}

/** Adds the fields of a message's Data, and returns their summary. */
export function explainData(message: ProtocolMessage, list: FieldList): Text {
  switch (message.type) {
    case 'poll':
    case 'standbyPoll':
    case 'ack':
    case 'nak':
      return untranslated('');
    case 'initialPoll': {
      const range = explainRange(message, list);
      list.add(2, translate('frame.numberOfElements'), message.count);
      return bilingual`${range}, ${translate('frame.elements', { count: message.count })}`;
    }
    case 'baseScan':
      return explainRange(message, list);
    case 'scan': {
      const range = explainRange(message, list);
      message.states.forEach((raw, index) => list.addState(1, message.first + index, raw));
      return range;
    }
    case 'control':
      return explainControl(message, list);
    case 'clock': {
      const { year, month, day, hour, minute, second } = message.time;
      const date = list.add(3, translate('frame.date'), `${year}-${twoDigits(month)}-${twoDigits(day)}`);
      return bilingual`${date} ${list.add(3, translate('frame.time'), [hour, minute, second].map(twoDigits).join(':'))}`;
    }
    case 'trainNumber':
      return explainTrainNumber(message.change, list);
    case 'changeover':
    case 'reset':
      return list.add(1, translate('frame.system'), translate('frame.systemNo', { system: message.system }));
    case 'tde':
      return explainTde(message.tde, list);
    case 'initialReply':
    case 'ldtsStatus': {
      if ('id' in message && message.id !== undefined) return list.addState(3, message.id, message.raw);
      const status = bilingual`${hexLiteral(message.raw)} ${describeLdtsStatus(message.raw)}`;
      return list.add(1, translate('frame.ldtsStatus'), status);
    }
    case 'update': {
      const changes = message.changes.map(({ id, raw }) => list.addState(3, id, raw));
      return summariseList(changes, translate('frame.noChanges'));
    }
    case 'events': {
      const byLowByte = (low: number) =>
        Array.from({ length: 256 }, (_, high) => list.elementById((high << 8) | low) ?? []).flat();
      const events = message.events.map((event) => {
        const { text, candidates } = describeEvent(event, byLowByte);
        const name = bilingual`${translate('frame.event')} ${String(event.number).padStart(3, '0')}`;
        return list.add(3, name, text, candidates.length === 1 ? candidates[0] : undefined);
      });
      return summariseList(events, translate('frame.noEvents'));
    }
    case 'makerEvent':
      if (message.data.length === 0) return untranslated('');
      return list.add(message.data.length, translate('frame.makersData'), toHex(message.data));
    case 'trains': {
      const trains = message.trains.map(({ trackId, number }) => {
        const track = list.addElement(translate('frame.track'), trackId);
        list.add(3, TRAIN_NUMBER, number);
        return translate('frame.trainOnTrack', { number, track });
      });
      return summariseList(trains, translate('frame.noTrains'));
    }
  }
}

function explainRange({ first, last }: IdRange, list: FieldList): Text {
  list.add(2, translate('frame.firstId'), first);
  list.add(2, translate('frame.lastId'), last);
  return translate('frame.idRange', { first, last });
}

function explainControl(control: ControlMessage, list: FieldList): Text {
  const group = (Object.keys(CONTROL_CODES) as ControlGroup[]).find(
    (name) => CONTROL_CODES[name] === control.code,
  );
  const undefinedHere = translate('frame.notInTheStandard');
  const groupName = group ? CONTROL_NAMES[group] : undefinedHere;
  list.add(1, translate('frame.controlCode'), bilingual`${hexLiteral(control.code)} ${groupName}`);

  const name = translate('frame.element');
  const blank = group !== undefined && CONTROLS_WITHOUT_ELEMENT.includes(group);
  const target = blank ? list.add(2, name, translate('frame.notUsed')) : list.addElement(name, control.id);

  const actions = actionsOf(control).map((action) => ACTIONS[action].name);
  const doing = actions.length > 0 ? joinTexts(actions) : undefinedHere;
  list.add(1, translate('frame.controlState'), bilingual`${hexLiteral(control.state)} ${doing}`);
  const what =
    actions.length > 0
      ? doing
      : bilingual`${hexLiteral(control.code)} ${hexLiteral(control.state)} (${doing})`;
  return blank ? what : bilingual`${what}: ${target}`;
}

function explainTrainNumber(change: TrainNumberChange, list: FieldList): Text {
  const action = list.add(1, TYPE, translate(`frame.train.${change.action}`));
  const track = change.action === 'insert' && list.addElement(translate('frame.track'), change.trackId);
  const first = bilingual`${action} ${list.add(5, TRAIN_NUMBER, change.number)}`;
  if (change.action === 'modify')
    return bilingual`${first} → ${list.add(5, translate('frame.newNumber'), change.to)}`;
  if (change.action === 'exchange') return bilingual`${first} ↔ ${list.add(5, TRAIN_NUMBER, change.with)}`;
  return track ? bilingual`${first}: ${track}` : first;
}

function explainTde({ dtsNo, type, platform, current, next }: Tde, list: FieldList): Text {
  list.add(1, translate('frame.station'), dtsNo);
  list.add(1, TYPE, translate(`frame.tde.${type}`));
  list.add(1, translate('frame.spare'), '');
  list.add(2, translate('frame.platform'), platform);
  explainTdeTrain(translate('frame.thisTrain'), current, list);
  explainTdeTrain(translate('frame.nextTrain'), next, list);
  return bilingual`${translate(`frame.tde.${type}`)}, ${translate('frame.platformNo', { platform })}`;
}

function explainTdeTrain(which: Text, train: TdeTrain | undefined, list: FieldList): void {
  if (!train) return void list.add(7, which, translate('frame.none'));
  const time = ({ hour, minute }: TdeTrain['arrival']): string => `${twoDigits(hour)}:${twoDigits(minute)}`;
  list.add(1, bilingual`${which}: ${translate('frame.destination')}`, train.destination);
  list.add(2, bilingual`${which}: ${translate('frame.class')}`, train.trainClass);
  list.add(2, bilingual`${which}: ${translate('frame.arrival')}`, time(train.arrival));
  list.add(2, bilingual`${which}: ${translate('frame.departure')}`, time(train.departure));
}
