import { inBothLanguages, type Text } from '@gwanje/texts';
import { ACTIONS, describeLdtsStatus, describeState, KIND_NAMES } from '@gwanje/protocol';
import { ALARM_EVENTS } from './state/alarm-status';
import type { Command, CommandStatus } from './api/commands';
import { describeAutoStation, describeAutoTrain, describeStack } from './describe-auto';
import { describeAccount, describeArea, describeTag, describeTerritory } from './describe-room';
import {
  describeAmendment,
  describeBoard,
  describeCall,
  describeMessage,
  describeTelegram,
  describeTods,
  describeTrain,
} from './describe-traffic';
import type { Fact, FactOf } from './facts/fact';
import { type Failure, type LineName, type LineState, UNKNOWN_CAUSES } from './codes/links';
import { aside } from './words';

export const COMMAND_STATUS_NAMES: Record<CommandStatus, Text> = {
  queued: { en: 'queued', ko: '대기' },
  sent: { en: 'sent', ko: '전송' },
  acknowledged: { en: 'acknowledged', ko: '수신 응답' },
  confirmed: { en: 'confirmed', ko: '현장 확인' },
  failed: { en: 'failed', ko: '실패' },
  unknown: { en: 'outcome unknown', ko: '결과 불명' },
  refused: { en: 'refused', ko: '거부' },
};

export const LINE_TITLES: Record<LineName, Text> = {
  main: { en: 'Main line', ko: '주회선' },
  standby: { en: 'Standby line', ko: '부회선' },
};

export const LINE_STATE_NAMES: Record<LineState, Text> = {
  down: { en: 'down', ko: '장애' },
  active: { en: 'in use', ko: '사용 중' },
  standby: { en: 'ready', ko: '대기' },
};

const LOGINS: Record<FactOf<'login'>['outcome'], Text> = {
  in: { en: 'Logged in', ko: '로그인' },
  out: { en: 'Logged out', ko: '로그아웃' },
  refused: { en: 'Login refused', ko: '로그인 거부' },
};

const FOUND_BY_SCAN: Text = { en: 'found by a base scan', ko: '베이스 스캔으로 확인' };
const BACKLOG: Text = { en: 'while the link was down', ko: '통신 두절 중 발생' };

export const withCause = (what: Text, { cause, detail }: Partial<Failure>): Text =>
  inBothLanguages(
    (language) => what[language] + (cause ? `: ${UNKNOWN_CAUSES[cause][language]}` : '') + aside(detail),
  );

/** A fact in plain words, without its time and station. */
export function describeFact(fact: Fact): Text {
  switch (fact.type) {
    case 'indication': {
      const state = describeState(fact.kind, fact.raw);
      const origin = fact.foundByScan ? FOUND_BY_SCAN : fact.backlog && BACKLOG;
      return inBothLanguages(
        (language) =>
          `${KIND_NAMES[fact.kind][language]} ${fact.element}: ${state[language]}${aside(origin?.[language])}`,
      );
    }
    case 'picture':
      return { en: 'All states recorded', ko: '전체 상태 기록' };
    case 'link': {
      if (fact.live) return { en: 'Station live', ko: '통신 정상' };
      const seconds = fact.heardAt && (Math.max(0, fact.at - fact.heardAt) / 1000).toFixed(1);
      const title = {
        en: `Station unknown, with no record for the last ${seconds} s`,
        ko: `상태 불명, 직전 ${seconds}초간 기록 없음`,
      };
      return withCause(seconds ? title : { en: 'Station unknown', ko: '상태 불명' }, fact);
    }
    case 'line':
      return withCause(
        inBothLanguages(
          (language) => `${LINE_TITLES[fact.line][language]} ${LINE_STATE_NAMES[fact.state][language]}`,
        ),
        fact,
      );
    case 'ldts':
      return inBothLanguages((language) => `LDTS: ${describeLdtsStatus(fact.raw)[language]}`);
    case 'event':
    case 'anomaly':
      return fact.text;
    case 'tods':
      return describeTods(fact);
    case 'telegram':
      return describeTelegram(fact);
    case 'stationTrains': {
      const numbers = fact.trains.map(({ number }) => number).join(', ');
      return { en: `Station's train numbers: ${numbers || 'none'}`, ko: `역 열차번호: ${numbers || '없음'}` };
    }
    case 'command':
      return describeCommand(fact.command);
    case 'throw': {
      const seconds = (fact.ms / 1000).toFixed(1);
      const ko = fact.to === 'normal' ? '정위' : '반위';
      return {
        en: `Switch ${fact.element} went ${fact.to} in ${seconds} s`,
        ko: `선로전환기 ${fact.element} ${ko} 전환 ${seconds}초`,
      };
    }
    case 'alarm': {
      const { event, alarm } = fact;
      const reason = event === 'shelved' ? alarm.shelved?.reason : undefined;
      return inBothLanguages(
        (language) => `${ALARM_EVENTS[event][language]}: ${alarm.text[language]}${aside(reason)}`,
      );
    }
    case 'flood':
      return fact.ended
        ? { en: 'Alarm flood over', ko: '경보 폭주 종료' }
        : { en: 'Alarm flood', ko: '경보 폭주 시작' };
    case 'train':
      return describeTrain(fact);
    case 'call':
      return describeCall(fact);
    case 'amendment':
      return describeAmendment(fact);
    case 'timetable':
      return {
        en: `Timetable in force: ${fact.name}, ${fact.trains} trains`,
        ko: `시각표 적용: ${fact.name}, 열차 ${fact.trains}편`,
      };
    case 'board':
      return describeBoard(fact);
    case 'autoStation':
      return describeAutoStation(fact);
    case 'autoTrain':
      return describeAutoTrain(fact);
    case 'stack':
      return describeStack(fact);
    case 'message':
      return describeMessage(fact);
    case 'ledger':
      return { en: 'All standing entries recorded', ko: '유효한 항목 전체 기록' };
    case 'retention': {
      const day = new Date(fact.until).toISOString().slice(0, 10);
      return {
        en: `History before ${day} (UTC) dropped: ${fact.days} days are kept`,
        ko: `${day}(UTC) 이전 이력 삭제: 보존 기간 ${fact.days}일`,
      };
    }
    case 'tag':
      return describeTag(fact);
    case 'area':
      return describeArea(fact);
    case 'account':
      return describeAccount(fact);
    case 'territory':
      return describeTerritory(fact);
    case 'login':
      return inBothLanguages((language) => `${LOGINS[fact.outcome][language]}${aside(fact.address)}`);
    case 'server':
      return fact.state === 'started'
        ? { en: 'Server started', ko: '서버 기동' }
        : { en: 'Server stopped', ko: '서버 정지' };
    case 'gap':
      return describeGap(fact);
  }
}

function describeCommand({ action, element, status, explanation, reason }: Command): Text {
  return inBothLanguages((language) => {
    const what = [ACTIONS[action].name[language], element].filter(Boolean).join(' ');
    const why = explanation ? `. ${explanation.text[language]}` : '';
    return `${what}${aside(reason)}: ${COMMAND_STATUS_NAMES[status][language]}${why}`;
  });
}

function describeDuration(ms: number): Text {
  const [seconds, minutes] = [(ms / 1000).toFixed(1), Math.round(ms / 60_000)];
  if (ms < 120_000) return { en: `${seconds} s`, ko: `${seconds}초` };
  if (minutes < 60) return { en: `${minutes} min`, ko: `${minutes}분` };
  const hours = Math.floor(minutes / 60);
  return { en: `${hours} h ${minutes % 60} min`, ko: `${hours}시간 ${minutes % 60}분` };
}

function describeGap({ at, until, cause, lost }: FactOf<'gap'>): Text {
  const { en, ko } = describeDuration(Math.max(0, until - at));
  return cause === 'crash'
    ? {
        en: `No record for ${en}: the server ended without stopping`,
        ko: `${ko}간 기록 없음: 서버 비정상 종료`,
      }
    : {
        en: `No record for ${en}: ${lost} facts could not be stored`,
        ko: `${ko}간 기록 없음: ${lost}건 저장 실패`,
      };
}

export const FACT_TYPE_NAMES: Record<Fact['type'], Text> = {
  indication: { en: 'Indication', ko: '표시정보' },
  picture: { en: 'Picture', ko: '전체 상태' },
  link: { en: 'Link', ko: '통신' },
  line: { en: 'Line', ko: '회선' },
  ldts: { en: 'LDTS', ko: 'LDTS' },
  event: { en: 'Station event', ko: '역 이벤트' },
  tods: { en: 'TODS', ko: '열차점유검지(TODS)' },
  telegram: { en: 'TWC telegram', ko: 'TWC 텔레그램' },
  stationTrains: { en: "Station's trains", ko: '역 열차번호' },
  anomaly: { en: 'Faulty message', ko: '비정상 메시지' },
  throw: { en: 'Switch throw', ko: '전환 시간' },
  command: { en: 'Command', ko: '취급' },
  alarm: { en: 'Alarm', ko: '경보' },
  flood: { en: 'Alarm flood', ko: '경보 폭주' },
  train: { en: 'Train number', ko: '열차번호' },
  call: { en: 'Arrival or departure', ko: '도착·출발' },
  amendment: { en: 'Change of plan', ko: '운행 변경' },
  timetable: { en: 'Timetable', ko: '시각표' },
  board: { en: 'TDE board', ko: 'TDE 안내' },
  autoStation: { en: 'AUTO', ko: '자동 진로' },
  autoTrain: { en: 'Train under AUTO', ko: '자동 진로 열차' },
  stack: { en: 'Stacked routes', ko: '예약 진로' },
  message: { en: 'Message to station', ko: '역 전송' },
  ledger: { en: 'Ledger', ko: '대장' },
  retention: { en: 'Retention', ko: '이력 정리' },
  tag: { en: 'Tag', ko: '표찰' },
  area: { en: 'Area of control', ko: '관제 구역' },
  account: { en: 'User', ko: '사용자' },
  territory: { en: 'Territory', ko: '관제 구간' },
  login: { en: 'Login', ko: '로그인' },
  server: { en: 'Server', ko: '서버' },
  gap: { en: 'Gap', ko: '기록 누락' },
};
