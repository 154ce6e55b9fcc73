export const DISPATCH = {} as const;
