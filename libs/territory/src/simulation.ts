import type { ElementRef } from './model';

/** Trains that the simulator sends at regular intervals. */
export interface SimulatedService {
  number: string;
  from: ElementRef;
  everyMin: number;
  firstMin: number;
  stops: 'all' | string[];
  turnAt?: string;
  lengthM?: number;
  speedKmh?: number;
}

/** The simulator's settings for a territory. The control centre never reads them. */
export interface SimulationSettings {
  stationmasters: string[];
  fleet: ElementRef[];
  parked: { number: string; at: ElementRef }[];
  services?: SimulatedService[];
  /** The prefixes of ATS trains' numbers. */
  atsTrains?: string[];
  warmUpMin: number;
  chains: { station: string; line: string; eisEnd?: string }[];
}
