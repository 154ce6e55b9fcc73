import type { Text } from '@gwanje/texts';
import type { TrainerOption, TrainerView } from '@gwanje/contract';

export const TRAINER = Symbol('trainer');

/** Acts on the demo's simulated stations directly, as their local staff would. */
export interface Trainer {
  options(station: string): TrainerOption[];
  received(station: string): TrainerView['received'];
  /** Returns the reason if the station refuses. */
  choose(station: string, option: string): Text | undefined;
}
