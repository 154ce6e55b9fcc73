import type { Takeover } from '@gwanje/control';
import type { Territory } from '@gwanje/territory';
import type { Trainer } from './trainer';

/** What only the demo has: a railway that it can reach other than through the protocol. */
export interface SimulatedRailway {
  trainer: Trainer;
  /** How things stand. The railway stands still until the centre has seen it, and calls `release`. */
  handover: Takeover;
  release(): void;
  /** Simulates another territory, and gives it with the addresses at which its stations now are. */
  restart(territory: Territory): Promise<Territory>;
}
