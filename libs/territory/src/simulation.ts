import type { ElementRef } from './model';

/** Trains that the simulator sends at regular intervals. */
export interface Service {
  number: string;
  from: ElementRef;
  everyMin: number;
  firstMin: number;
  stops: 'all' | string[];
  turnAt?: string;
  lengthM?: number;
  speedKmh?: number;
}

/** How the simulator plays a territory. The control centre never reads it. */
export interface Simulation {
  stationmasters: string[];
  fleet: ElementRef[];
  parked: { number: string; at: ElementRef }[];
  services?: Service[];
  /** How the numbers of ATS trains begin. */
  atsTrains?: string[];
  warmUpMin: number;
  chains: { station: string; line: string; eisEnd?: string }[];
}
