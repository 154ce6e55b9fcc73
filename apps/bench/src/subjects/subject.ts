import type { ChildProcess } from 'node:child_process';

/** Called when a console receives a station's change, with that change's number. */
export type OnChange = (station: number, count: number) => void;

/** A program under measurement, which polls the stations and sends their changes to consoles. */
export interface BenchSubject {
  name: string;
  child: ChildProcess;
  /** Opens one console, and resolves once it is watching. */
  watch(stations: number[], onChange: OnChange): Promise<void>;
}
