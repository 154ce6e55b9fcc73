import type { TrainerOption, TrainerView } from '@gwanje/contract';
import type { Text } from '@gwanje/texts';

export const TRAINER = Symbol('trainer');

/** Acts on the demo's simulated stations directly, as their local staff would. */
export interface DemoTrainer {
  options(station: string): TrainerOption[];
  received(station: string): TrainerView['received'];
  /** Returns the reason if the station refuses. */
  choose(station: string, option: string): Text | undefined;
}
