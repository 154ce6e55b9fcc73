import { inBothLanguages, type Text } from '@gwanje/texts';
import { KIND_NAMES } from '@gwanje/protocol';
import type { Tag } from './api/tags';
import type { FactOf } from './facts/fact';
import { ROLE_NAMES } from './access/rights';
import { aside } from './words';

export const TAG_TYPE_NAMES: Record<Tag['type'], Text> = {
  block: { en: 'Block', ko: '사용중지' },
  reminder: { en: 'Reminder', ko: '주의' },
};

export const TAG_PURPOSE_NAMES: Record<Tag['purpose'], Text> = {
  works: { en: 'Works', ko: '작업' },
  fault: { en: 'Fault', ko: '장애' },
  other: { en: 'Other', ko: '기타' },
};

const TAG_EVENTS: Record<FactOf<'tag'>['event'], Text> = {
  placed: { en: 'placed', ko: '설정' },
  changed: { en: 'changed', ko: '변경' },
  removed: { en: 'removed', ko: '해제' },
};

export const describeTag = ({ tag, event, reason }: FactOf<'tag'>): Text =>
  inBothLanguages((language) => {
    const what = `${TAG_TYPE_NAMES[tag.type][language]} ${TAG_EVENTS[event][language]}`;
    return `${KIND_NAMES[tag.kind][language]} ${tag.element}: ${what}: ${tag.text}${aside(reason)}`;
  });

export function describeArea({ area, event, was, reason, briefing }: FactOf<'area'>): Text {
  const { id, holder, requestedBy, offer, mergedInto } = area;
  const what: Record<typeof event, Text> = {
    define: { en: `has ${area.stations.join(', ')}`, ko: `소속 역 ${area.stations.join(', ')}` },
    remove: { en: 'is no longer in the territory', ko: '삭제' },
    take: { en: `taken by ${holder}`, ko: `${holder} 담당 시작` },
    release: { en: `released by ${was}`, ko: `${was} 담당 해제` },
    request: { en: `requested by ${requestedBy}`, ko: `${requestedBy} 인계 요청` },
    offer: { en: `offered to ${offer?.to}`, ko: `${offer?.to}에게 인계 제안` },
    accept: { en: `handed over from ${was} to ${holder}`, ko: `인수인계 ${was} → ${holder}` },
    decline: { en: 'handover called off', ko: '인수인계 취소' },
    seize: { en: `taken from ${was ?? 'nobody'} by ${holder}`, ko: `강제 인수 ${was ?? '없음'} → ${holder}` },
    merge: { en: `merged into ${mergedInto}`, ko: `${mergedInto}에 통합` },
    split: { en: 'separate again', ko: '통합 해제' },
  };
  const { alarms, tags, commands } = briefing ?? {};
  const open = briefing && {
    en: `. Open: ${alarms?.length} alarms, ${tags?.length} tags, ${commands?.length} commands`,
    ko: `. 미결: 경보 ${alarms?.length}건, 표찰 ${tags?.length}건, 취급 ${commands?.length}건`,
  };
  const subject = { en: `Area ${id}`, ko: `관제 구역 ${id}:` };
  return inBothLanguages(
    (language) => `${subject[language]} ${what[event][language]}${aside(reason)}${open?.[language] ?? ''}`,
  );
}

const ACCOUNT_EVENTS: Record<FactOf<'account'>['event'], Text> = {
  created: { en: 'created', ko: '등록' },
  role: { en: 'role changed', ko: '역할 변경' },
  password: { en: 'password changed', ko: '비밀번호 변경' },
  disabled: { en: 'disabled', ko: '사용 중지' },
  enabled: { en: 'enabled', ko: '사용 재개' },
  deleted: { en: 'deleted', ko: '삭제' },
  token: { en: 'token made', ko: '토큰 발급' },
  revoked: { en: 'login revoked', ko: '로그인 취소' },
};

export const describeAccount = ({ account, event, role, token }: FactOf<'account'>): Text =>
  inBothLanguages((language) => {
    const detail = token ?? (role && ROLE_NAMES[role][language]);
    return `${language === 'en' ? 'User' : '사용자'} ${account}: ${ACCOUNT_EVENTS[event][language]}${aside(detail)}`;
  });

export const describeTerritory = ({ version, interrupted, reason }: FactOf<'territory'>): Text => ({
  en: `Territory version ${version} applied${aside(reason)}; stations interrupted: ${interrupted.length}`,
  ko: `관제 구간 버전 ${version} 적용${aside(reason)}, 통신 재시작 ${interrupted.length}개 역`,
});
