/** Explanations of frames, states and events. */
export const PROTOCOL = {} as const;
