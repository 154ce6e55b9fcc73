/** Facts in words, and the names of the values that they hold. */
export const FACTS = {} as const;
