import type { TrainerOption, TrainerView } from '@gwanje/contract';
import type { Takeover } from '@gwanje/control';
import type { Territory } from '@gwanje/territory';
import type { Text } from '@gwanje/texts';

/** The demo's direct access to its simulation, which does not go through the protocol. */
export interface SimulatedRailway {
  trainer: DemoTrainer;
  /** The simulation's starting state. It stays paused until the centre has taken that over and calls `release`. */
  handover: Takeover;
  release(): void;
  /** Starts simulating another territory, and returns it with the addresses of its simulated stations. */
  restart(territory: Territory): Promise<Territory>;
}

/** Nest's injection token for the `DemoTrainer`. */
export const TRAINER = Symbol('trainer');

/** Acts on the demo's simulated stations directly, as their local staff would. */
export interface DemoTrainer {
  options(station: string): TrainerOption[];
  received(station: string): TrainerView['received'];
  /** Returns the reason if the station refuses. */
  choose(station: string, option: string): Text | undefined;
}
