import type { ElementRef } from './model';
import type { ServiceEntry } from './schema/simulation';

/** Trains that the simulator sends at regular intervals. */
export interface SimulatedService extends Omit<ServiceEntry, 'from' | 'stops'> {
  from: ElementRef;
  firstMin: number;
  stops: 'all' | string[];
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
