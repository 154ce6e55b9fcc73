import type { Takeover } from '@gwanje/control';
import type { Territory } from '@gwanje/territory';
import type { DemoTrainer } from './trainer';

/** The demo's direct access to its simulation, which does not go through the protocol. */
export interface SimulatedRailway {
  trainer: DemoTrainer;
  /** The simulation's starting state. It stays paused until the centre has taken that over and calls `release`. */
  handover: Takeover;
  release(): void;
  /** Starts simulating another territory, and returns it with the addresses of its simulated stations. */
  restart(territory: Territory): Promise<Territory>;
}
