/** The simulated railway and its trainer's panel. */
export const SIMULATOR = {} as const;
