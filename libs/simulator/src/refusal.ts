import type { Text } from '@gwanje/texts';

/** Why something was not done; undefined when it was. */
export type Refusal = Text | undefined;

export const say = (en: string, ko: string): Text => ({ en, ko });
