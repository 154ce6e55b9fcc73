export const ALARMS = {} as const;
