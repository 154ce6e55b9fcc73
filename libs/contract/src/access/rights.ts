import type { Action } from '@gwanje/protocol';
import { type Text, translate } from '@gwanje/texts';
import { labelsOf } from '../codes/labels';

export const ROLES = ['viewer', 'operator', 'supervisor', 'maintainer', 'admin'] as const;
export type Role = (typeof ROLES)[number];
export const ROLE_NAMES: Record<Role, Text> = labelsOf('role', ROLES);

const STAFF = ['operator', 'supervisor', 'maintainer', 'admin'] as const;
const CONTROLLERS = ['operator', 'supervisor', 'admin'] as const;
const SUPERVISORS = ['supervisor', 'admin'] as const;

/** The roles that have each right. Routes, socket messages, tokens and the console all read this table. */
export const RIGHTS = {
  view: { roles: ROLES, name: translate('label.right.view') },
  alarms: { roles: STAFF, name: translate('label.right.alarms') },
  command: { roles: CONTROLLERS, name: translate('label.right.command') },
  trains: { roles: CONTROLLERS, name: translate('label.right.trains') },
  tags: { roles: STAFF, name: translate('label.right.tags') },
  links: { roles: STAFF, name: translate('label.right.links') },
  trainer: { roles: STAFF, name: translate('label.right.trainer') },
  timetable: { roles: SUPERVISORS, name: translate('label.right.timetable') },
  boards: { roles: SUPERVISORS, name: translate('label.right.boards') },
  supervise: { roles: SUPERVISORS, name: translate('label.right.supervise') },
  territory: { roles: ['maintainer', 'admin'], name: translate('label.right.territory') },
  users: { roles: ['admin'], name: translate('label.right.users') },
} as const satisfies Record<string, { roles: readonly Role[]; name: Text }>;

export type Right = keyof typeof RIGHTS;
export const RIGHT_NAMES = Object.keys(RIGHTS) as Right[];

export const rightsOf = (role: Role): Right[] =>
  RIGHT_NAMES.filter((right) => (RIGHTS[right].roles as readonly Role[]).includes(role));

/** Messages to the link and the LDTS move nothing on the railway, so they do not need the `command` right. */
export const rightFor = (action: Action): Right => (/^(link|ldts)\./.test(action) ? 'links' : 'command');

/** A user, or a program that holds a user's token. */
export interface Actor {
  user: string;
  rights: readonly Right[];
}

/** A tag's author, a supervisor, or whoever commands its station may remove it. `area` is the station's, if any. */
export function mayRemoveTag(
  { user, rights }: Actor,
  tag: { user: string },
  area: { holder: string | null } | undefined,
): boolean {
  const commandsStation = rights.includes('command') && (!area || area.holder === user);
  return tag.user === user || commandsStation || rights.includes('supervise');
}
