export const LINKS = {} as const;
