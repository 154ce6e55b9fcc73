import type { Text } from '@gwanje/texts';
import type { TrainerOption, TrainerView } from '@gwanje/contract';

export const TRAINER = Symbol('trainer');

/** The demo's hand on its simulated stations. It goes round the control centre, as a station's own staff would. */
export interface Trainer {
  options(station: string): TrainerOption[];
  received(station: string): TrainerView['received'];
  /** Gives the reason if the station refuses. */
  choose(station: string, option: string): Text | undefined;
}
