export const PROTOCOL = {} as const;
