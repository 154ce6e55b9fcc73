import type { EN } from '../en';
import { ALARMS } from './alarms';
import { COMMANDS } from './commands';
import { DISPATCH } from './dispatch';
import { FACTS } from './facts';
import { HISTORY } from './history';
import { IMPORT } from './import';
import { LINKS } from './links';
import { PROTOCOL } from './protocol';
import { REFUSALS } from './refusals';
import { SIMULATOR } from './simulator';

/** The Korean catalogue, which must have every key of the English one. */
export const KO = {
  ...ALARMS,
  ...COMMANDS,
  ...DISPATCH,
  ...FACTS,
  ...HISTORY,
  ...IMPORT,
  ...LINKS,
  ...PROTOCOL,
  ...REFUSALS,
  ...SIMULATOR,
} as const satisfies Record<keyof typeof EN, string>;
