import { joinTexts, type Text } from '@gwanje/texts';
import { actionsOf } from '../actions';
import { describeEvent } from '../describe-event';
import { describeLdtsStatus } from '../describe-state';
import { toHex } from '../hex';
import type { Control, IdRange, Message, Tde, TdeTrain, TdeType, TrainNumberChange } from '../messages';
import { ACTIONS } from '../tables/actions';
import {
  CONTROL_CODES,
  CONTROL_NAMES,
  CONTROLS_WITHOUT_ELEMENT,
  type ControlGroup,
} from '../tables/controls';
import { text } from '../tables/label';
import { bilingual, hexLiteral, untranslated, type FieldList } from './field-list';

const ENTRIES_IN_SUMMARY = 4;
const TYPE = text('Type', '구분');
const TRAIN_NUMBER = text('Train number', '열차번호');

const TRAIN_ACTIONS: Record<TrainNumberChange['action'], Text> = {
  modify: text('Modify', '수정'),
  delete: text('Delete', '삭제'),
  exchange: text('Exchange', '교환'),
  insert: text('Insert', '삽입'),
};

const TDE_NAMES: Record<TdeType, Text> = {
  announce: text('Announcement', '방송'),
  display: text('Display', '디스플레이 요구'),
  approach: text('Approach', '접근'),
  arrive: text('Arrival', '도착'),
  depart: text('Departure', '출발'),
  predict: text('Forecast', '예측 디스플레이'),
};

const twoDigits = (value: number): string => String(value).padStart(2, '0');

export function summariseList(entries: Text[], none: Text): Text {
  if (entries.length === 0) return none;
  const more = entries.length - ENTRIES_IN_SUMMARY;
  const rest = more > 0 ? [text(`and ${more} more`, `외 ${more}건`)] : [];
  return joinTexts([...entries.slice(0, ENTRIES_IN_SUMMARY), ...rest], '; ');
}

/** Adds the fields of a message's Data, and returns their summary. */
export function explainData(message: Message, list: FieldList): Text {
  switch (message.type) {
    case 'poll':
    case 'standbyPoll':
    case 'ack':
    case 'nak':
      return untranslated('');
    case 'initialPoll': {
      const range = explainRange(message, list);
      list.add(2, text('Number of elements', '총 엘리먼트 수'), message.count);
      return bilingual`${range}, ${text(`${message.count} elements`, `엘리먼트 ${message.count}개`)}`;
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
      const date = list.add(3, text('Date', '날짜'), `${year}-${twoDigits(month)}-${twoDigits(day)}`);
      return bilingual`${date} ${list.add(3, text('Time', '시각'), [hour, minute, second].map(twoDigits).join(':'))}`;
    }
    case 'trainNumber':
      return explainTrainNumber(message.change, list);
    case 'changeover':
    case 'reset':
      return list.add(1, text('System', '계 번호'), text(`system ${message.system}`, `${message.system}계`));
    case 'tde':
      return explainTde(message.tde, list);
    case 'initialReply':
    case 'ldtsStatus':
      if ('id' in message && message.id !== undefined) return list.addState(3, message.id, message.raw);
      return list.add(
        1,
        text('LDTS status', 'LDTS 상태'),
        bilingual`${hexLiteral(message.raw)} ${describeLdtsStatus(message.raw)}`,
      );
    case 'update': {
      const changes = message.changes.map(({ id, raw }) => list.addState(3, id, raw));
      return summariseList(changes, text('no changes', '변화 없음'));
    }
    case 'events': {
      const byLowByte = (low: number) =>
        Array.from({ length: 256 }, (_, high) => list.elementById((high << 8) | low) ?? []).flat();
      const events = message.events.map((event) => {
        const { text: words, candidates } = describeEvent(event, byLowByte);
        const name = bilingual`${text('Event', '이벤트')} ${String(event.number).padStart(3, '0')}`;
        return list.add(3, name, words, candidates.length === 1 ? candidates[0] : undefined);
      });
      return summariseList(events, text('no events', '이벤트 없음'));
    }
    case 'makerEvent':
      if (message.data.length === 0) return untranslated('');
      return list.add(message.data.length, text("Maker's data", '제작사 데이터'), toHex(message.data));
    case 'trains': {
      const trains = message.trains.map(({ trackId, number }) => {
        const track = list.addElement(text('Track', '궤도'), trackId);
        list.add(3, TRAIN_NUMBER, number);
        return text(`${number} on ${track.en}`, `${track.ko}: ${number}`);
      });
      return summariseList(trains, text('no trains', '열차 없음'));
    }
  }
}

function explainRange({ first, last }: IdRange, list: FieldList): Text {
  list.add(2, text('First ID', '첫 엘리먼트 ID'), first);
  list.add(2, text('Last ID', '마지막 엘리먼트 ID'), last);
  return text(`IDs ${first} to ${last}`, `ID ${first}~${last}`);
}

function explainControl(control: Control, list: FieldList): Text {
  const group = (Object.keys(CONTROL_CODES) as ControlGroup[]).find(
    (name) => CONTROL_CODES[name] === control.code,
  );
  const undefinedHere = text('not in the standard', '규격에 없음');
  list.add(
    1,
    text('Control code', '제어코드'),
    bilingual`${hexLiteral(control.code)} ${group ? CONTROL_NAMES[group] : undefinedHere}`,
  );

  const name = text('Element', '엘리먼트');
  const blank = group !== undefined && CONTROLS_WITHOUT_ELEMENT.includes(group);
  const target = blank ? list.add(2, name, text('not used', '의미 없음')) : list.addElement(name, control.id);

  const actions = actionsOf(control).map((action) => ACTIONS[action].name);
  const doing = actions.length > 0 ? joinTexts(actions) : undefinedHere;
  list.add(1, text('Control state', '제어상태'), bilingual`${hexLiteral(control.state)} ${doing}`);
  const what =
    actions.length > 0
      ? doing
      : bilingual`${hexLiteral(control.code)} ${hexLiteral(control.state)} (${doing})`;
  return blank ? what : bilingual`${what}: ${target}`;
}

function explainTrainNumber(change: TrainNumberChange, list: FieldList): Text {
  const action = list.add(1, TYPE, TRAIN_ACTIONS[change.action]);
  const track = change.action === 'insert' && list.addElement(text('Track', '궤도'), change.trackId);
  const first = bilingual`${action} ${list.add(5, TRAIN_NUMBER, change.number)}`;
  if (change.action === 'modify')
    return bilingual`${first} → ${list.add(5, text('New number', '변경적용 열차번호'), change.to)}`;
  if (change.action === 'exchange') return bilingual`${first} ↔ ${list.add(5, TRAIN_NUMBER, change.with)}`;
  return track ? bilingual`${first}: ${track}` : first;
}

function explainTde({ dtsNo, type, platform, current, next }: Tde, list: FieldList): Text {
  list.add(1, text('Station (DTS#)', '현장역번호(DTS#)'), dtsNo);
  list.add(1, TYPE, TDE_NAMES[type]);
  list.add(1, text('Spare', '예비'), '');
  list.add(2, text('Platform', '플랫폼 번호'), platform);
  explainTdeTrain(text('This train', '현 열차'), current, list);
  explainTdeTrain(text('Next train', '다음 열차'), next, list);
  return bilingual`${TDE_NAMES[type]}, ${text(`platform ${platform}`, `${platform}번 플랫폼`)}`;
}

function explainTdeTrain(which: Text, train: TdeTrain | undefined, list: FieldList): void {
  if (!train) return void list.add(7, which, text('none', '없음'));
  const time = ({ hour, minute }: TdeTrain['arrival']): string => `${twoDigits(hour)}:${twoDigits(minute)}`;
  list.add(1, bilingual`${which}: ${text('destination', '종착지')}`, train.destination);
  list.add(2, bilingual`${which}: ${text('class', '등급')}`, train.trainClass);
  list.add(2, bilingual`${which}: ${text('arrival', '도착시각')}`, time(train.arrival));
  list.add(2, bilingual`${which}: ${text('departure', '출발시각')}`, time(train.departure));
}
