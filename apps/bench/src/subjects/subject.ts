import type { ChildProcess } from 'node:child_process';

/** Called as a console is told of a station's change, with that change's number. */
export type OnChange = (station: number, count: number) => void;

/** A program that polls the load and tells consoles of its changes. */
export interface Subject {
  name: string;
  child: ChildProcess;
  /** Opens one console, and ends once it is watching. */
  watch(stations: number[], onChange: OnChange): Promise<void>;
}
