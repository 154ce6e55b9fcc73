import { inBothLanguages, type Text } from '@gwanje/texts';
import type { TrainNumberChange } from '@gwanje/protocol';
import type { BoardTrain } from './api/tde';
import type { TodsAdvice } from './api/tods';
import type { FactOf } from './facts/fact';
import { numberKey, DOUBTS, TDE_TYPE_NAMES, TRAIN_EVENTS } from './codes/trains';
import { aside } from './words';

const AMENDMENTS: Record<FactOf<'amendment'>['action'], Text> = {
  cancel: { en: 'cancelled', ko: '운휴' },
  restore: { en: 'back to the timetable', ko: '계획 복원' },
  platform: { en: 'platform changed', ko: '착발선 변경' },
  hold: { en: 'held', ko: '출발 억제' },
  extra: { en: 'added as an extra', ko: '임시열차 추가' },
  expire: { en: 'changes no longer kept', ko: '변경 내역 만료' },
};

const DELIVERIES: Record<FactOf<'board'>['board']['delivery'], Text> = {
  waiting: { en: 'sending', ko: '전송' },
  acknowledged: { en: 'acknowledged', ko: '수신 응답' },
  failed: { en: 'not delivered', ko: '전달 실패' },
};

const TRAIN: Text = { en: 'Train', ko: '열차' };

export function describeTrain({ train, event, was, reason }: FactOf<'train'>): Text {
  const doubt = train.doubt && DOUBTS[train.doubt];
  return inBothLanguages((language) => {
    const number = was ? `${was} → ${train.number}` : train.number;
    const why = doubt && event !== 'deleted' ? `; ${doubt[language]}` : '';
    return `${TRAIN[language]} ${number} ${TRAIN_EVENTS[event][language]}: ${train.track}${aside(reason)}${why}`;
  });
}

export function describeCall({ number, event, element, delayS }: FactOf<'call'>): Text {
  const minutes =
    delayS === null ? undefined : `${delayS < 0 ? '−' : '+'}${(Math.abs(delayS) / 60).toFixed(1)}`;
  return {
    en: `Train ${number} ${event === 'arrival' ? 'arrived at' : 'left'} ${element}${aside(minutes && `${minutes} min`)}`,
    ko: `열차 ${number} ${element} ${event === 'arrival' ? '도착' : '출발'}${aside(minutes && `${minutes}분`)}`,
  };
}

export const describeAmendment = ({
  amendment: { number, date },
  action,
  reason,
}: FactOf<'amendment'>): Text =>
  inBothLanguages(
    (language) => `${TRAIN[language]} ${number}, ${date}: ${AMENDMENTS[action][language]}${aside(reason)}`,
  );

export function describeBoard({ board: { platform, type, current, delivery } }: FactOf<'board'>): Text {
  const shown = (train: BoardTrain): string =>
    [train.number, train.destinationName ?? train.destination, train.departure]
      .filter((part) => part !== null)
      .join(' ');
  const place = { en: `Platform ${platform}`, ko: `${platform}번 승강장` };
  return inBothLanguages(
    (language) =>
      `${place[language]} ${TDE_TYPE_NAMES[type][language]}${aside(current && shown(current))}: ${DELIVERIES[delivery][language]}`,
  );
}

export function describeMessage({ request, failure }: FactOf<'message'>): Text {
  const what =
    request.type === 'tde'
      ? inBothLanguages(
          (language) => `TDE ${request.tde.platform} ${TDE_TYPE_NAMES[request.tde.type][language]}`,
        )
      : describeNumberChange(request.change);
  return inBothLanguages(
    (language) => `${what[language]}: ${(failure?.text ?? DELIVERIES.acknowledged)[language]}`,
  );
}

function describeNumberChange(change: TrainNumberChange): Text {
  const event = (
    { insert: 'inserted', modify: 'modified', delete: 'deleted', exchange: 'exchanged' } as const
  )[change.action];
  const other =
    change.action === 'modify'
      ? ` → ${numberKey(change.to)}`
      : change.action === 'exchange'
        ? ` ↔ ${numberKey(change.with)}`
        : '';
  const numbers = numberKey(change.number) + other;
  return {
    en: `To the station, train ${numbers} ${TRAIN_EVENTS[event].en}`,
    ko: `역으로 열차번호 ${numbers} ${TRAIN_EVENTS[event].ko} 전송`,
  };
}

export function describeTelegram({ element, number, trainKind }: FactOf<'telegram'>): Text {
  const train = [number, trainKind?.toUpperCase()].filter(Boolean).join(', ');
  return { en: `TWC telegram on ${element}: ${train}`, ko: `${element} TWC 텔레그램: ${train}` };
}

export function describeAdvice({ trainKind }: TodsAdvice): Text {
  if (trainKind === 'ats')
    return { en: 'an ATS train; cut off the ATO frequency', ko: 'ATS 열차, ATO 송신주파수 차단 필요' };
  if (trainKind === 'ato')
    return { en: 'an ATO train; leave the ATO frequency on', ko: 'ATO 열차, ATO 송신주파수 유지' };
  return { en: 'a train of unknown kind', ko: '차량 구분 불명' };
}

export function describeTods({ tods, ended }: FactOf<'tods'>): Text {
  const over = tods.cutOff
    ? { en: 'cut-off no longer advised', ko: '차단 권고 해제' }
    : { en: 'no more advice', ko: '판별 종료' };
  const what = ended ? over : describeAdvice(tods);
  return inBothLanguages((language) => `TODS ${tods.track}: ${what[language]}`);
}
