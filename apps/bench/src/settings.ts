export interface BenchSettings {
  /** The numbers of stations that `scale` measures. */
  sizes: number[];
  /** The number of stations in the other benchmarks. */
  stations: number;
  consoles: number;
  warmUpSeconds: number;
  seconds: number;
  /** The numbers of stations that `capacity` tries, in order. */
  ladder: number[];
  burst: number;
  historyRows: number[];
  soakMinutes: number;
  fuxa?: string;
}

export const ELEMENTS = 500;
export const CHANGES_PER_STATION_SECOND = 5;

export const FULL: BenchSettings = {
  sizes: [100, 1000, 2000],
  stations: 1000,
  consoles: 40,
  warmUpSeconds: 10,
  seconds: 30,
  ladder: [25, 50, 100, 150, 200, 300, 500, 1000, 1500, 2000, 3000, 4000],
  burst: 100_000,
  historyRows: [5_000_000, 50_000_000],
  soakMinutes: 30,
};

/** Only to show that the benchmarks still work. */
export const TINY: BenchSettings = {
  sizes: [4],
  stations: 4,
  consoles: 2,
  warmUpSeconds: 0.5,
  seconds: 1,
  ladder: [4],
  burst: 1000,
  historyRows: [10_000],
  soakMinutes: 0.05,
};
