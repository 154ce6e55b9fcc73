export const HISTORY = {} as const;
