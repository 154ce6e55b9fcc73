/** Headings and notes of exported history. */
export const HISTORY = {} as const;
