/** What AUTO, stacks and the forecast say. */
export const DISPATCH = {} as const;
