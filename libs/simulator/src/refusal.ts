import type { Text } from '@gwanje/texts';

/** The reason that an operation was refused, or undefined if it was done. */
export type SimulatorRefusal = Text | undefined;
