/** Alarms that the centre raises. */
export const ALARMS = {} as const;
