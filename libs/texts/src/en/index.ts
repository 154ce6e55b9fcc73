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

/** The English catalogue. `{name}` in a sentence is a placeholder. */
export const EN = {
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
} as const;
