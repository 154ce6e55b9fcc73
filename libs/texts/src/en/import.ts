/** Problems found in imported files. */
export const IMPORT = {} as const;
