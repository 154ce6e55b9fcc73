import type { Text } from '@gwanje/texts';
import type { Action } from '@gwanje/protocol';

export const ROLES = ['viewer', 'operator', 'supervisor', 'maintainer', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export const ROLE_NAMES: Record<Role, Text> = {
  viewer: { en: 'Viewer', ko: '열람자' },
  operator: { en: 'Operator', ko: '관제사' },
  supervisor: { en: 'Supervisor', ko: '선임 관제사' },
  maintainer: { en: 'Maintainer', ko: '보수자' },
  admin: { en: 'Administrator', ko: '관리자' },
};

const STAFF = ['operator', 'supervisor', 'maintainer', 'admin'] as const;
const CONTROLLERS = ['operator', 'supervisor', 'admin'] as const;
const SUPERVISORS = ['supervisor', 'admin'] as const;

/** The one table of who may do what. Routes, socket messages, tokens and the console all read it. */
export const RIGHTS = {
  view: { roles: ROLES, name: { en: 'See the railway and its history', ko: '현황과 이력 조회' } },
  alarms: { roles: STAFF, name: { en: 'Acknowledge and shelve alarms', ko: '경보 확인·보류' } },
  command: { roles: CONTROLLERS, name: { en: 'Hold areas and give commands', ko: '관제 구역 담당과 취급' } },
  trains: { roles: CONTROLLERS, name: { en: 'Correct train numbers', ko: '열차번호 수정' } },
  tags: { roles: STAFF, name: { en: 'Place blocks and reminders', ko: '사용중지·주의 표찰 설정' } },
  links: {
    roles: STAFF,
    name: { en: 'Analyse links, and send link and LDTS messages', ko: '회선 분석, 회선·LDTS 취급' },
  },
  trainer: { roles: STAFF, name: { en: "Use the demo's trainer panel", ko: '데모 교관 패널 사용' } },
  timetable: { roles: SUPERVISORS, name: { en: 'Import and change timetables', ko: '시각표 등록·변경' } },
  boards: { roles: SUPERVISORS, name: { en: 'Override passenger displays', ko: '여객 안내 수동 조작' } },
  supervise: {
    roles: SUPERVISORS,
    name: { en: "Take and merge others' areas; remove any tag", ko: '구역 강제 인수·통합, 모든 표찰 해제' },
  },
  territory: {
    roles: ['maintainer', 'admin'],
    name: { en: 'Change the territory', ko: '관제 구간 데이터 변경' },
  },
  users: { roles: ['admin'], name: { en: 'Manage users, logins and tokens', ko: '사용자·로그인·토큰 관리' } },
} as const satisfies Record<string, { roles: readonly Role[]; name: Text }>;

export type Right = keyof typeof RIGHTS;
export const RIGHT_NAMES = Object.keys(RIGHTS) as Right[];

export const rightsOf = (role: Role): Right[] =>
  RIGHT_NAMES.filter((right) => (RIGHTS[right].roles as readonly Role[]).includes(role));

/** Messages to the link and the LDTS move nothing on the railway. */
export const rightFor = (action: Action): Right => (/^(link|ldts)\./.test(action) ? 'links' : 'command');

/** A person, or a person's program. */
export interface Actor {
  user: string;
  rights: readonly Right[];
}

/** Its author may, and so may a supervisor or whoever commands its station, whose area is given if it has one. */
export function mayRemoveTag(
  { user, rights }: Actor,
  tag: { user: string },
  area: { holder: string | null } | undefined,
): boolean {
  const commandsIt = rights.includes('command') && (!area || area.holder === user);
  return tag.user === user || commandsIt || rights.includes('supervise');
}
