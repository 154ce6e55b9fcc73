import { readFileSync } from 'node:fs';
import { type Action, decodeState } from '@gwanje/protocol';
import { readTerritory, type Territory } from '@gwanje/territory';
import { expect } from 'vitest';
import { StationTrainer } from '../trainer/trainer';
import type { SimulatedTrainEvent, SimulatedTrainPlan } from '../trains/journey';
import { SimulationWorld } from '../simulation-world';

export function territoryOf(text: string): Territory {
  const { territory, problems } = readTerritory(text);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return territory!;
}

const exampleText = (name: string) =>
  readFileSync(new URL(`../../../../examples/${name}.yaml`, import.meta.url), 'utf8');

export const example = (name: string) => territoryOf(exampleText(name));

/** The demo line with no timetable: the double line under TTB, stationmasters beyond it, and trains at intervals. */
export const shuttleLine = () =>
  territoryOf(
    exampleText('jungang').replace(
      /^timetable:[^]*/m,
      `simulation:
  stationmasters: [YPG, WDK, YMN]
  fleet:
    DSO: [1A-2T, 3B-B015T, 2A-3T, 4A-B011T]
    PDG: [1A-2T, 3B-B017T, 2A-3T, 4A-B011T]
    NNE: [1A-2T, 3A-B015T, 2A-3T, 4A-B013T]
    YSU: [1A-2T, 3B-B015T, 2A-3T, 4A-B011T]
    SWN: [1A-2T, 3A-B015T, 2A-3T, 4A-B011T]
    GSU: [1A-2T, 3B-B015T, 2A-3T, 4A-B011T]
    ASN: [1A-2T, 3B-B015T, 2A-3T, 4A-B011T]
  parked: [{ number: F3301, at: PDG/3A }, { number: H5002, at: YSU/4B }]
  services:
    - { number: A1601, from: DSO/B012T, everyMin: 24, turnAt: YMN }
    - { number: K5101, from: DSO/B012T, everyMin: 12, firstMin: 6, turnAt: YPG }
    - { number: M1401, from: DSO/B012T, everyMin: 48, firstMin: 12, stops: [DSO, YPG, YMN], speedKmh: 120 }
    - { number: F3402, from: YMN/B015T, everyMin: 48, firstMin: 10, stops: [], lengthM: 260, speedKmh: 80 }
  warmUpMin: 80`,
    ),
  );

/** Drives a simulation by names such as YSU/1A, and reads it only through its state bytes. */
export class SimulatorTestBench {
  readonly world: SimulationWorld;
  readonly trainer: StationTrainer;
  /** Every change reported, as STATION/NAME and the new byte. */
  readonly changes: [string, number][] = [];
  readonly events: number[][] = [];
  readonly trainEvents: SimulatedTrainEvent[] = [];

  constructor(territory: Territory, seed = 1) {
    this.world = new SimulationWorld(territory, { seed });
    this.trainer = new StationTrainer(this.world);
    this.world.trainListeners.add((event) => this.trainEvents.push(event));
    for (const station of this.world.stations.values()) {
      station.listeners.add({
        changed: (id, raw) => this.changes.push([`${station.code}/${station.elements.get(id)!.name}`, raw]),
        event: ({ number, arg1, arg2 }) => this.events.push([number, arg1, arg2]),
      });
    }
  }

  element(path: string) {
    const [code, name = 'MODE'] = path.split('/');
    const unit = [...this.world.station(code!).elements.values()].find((each) => each.name === name);
    if (!unit) throw new Error(`No ${path}`);
    return unit;
  }

  ref(path: string) {
    const { station, element } = this.element(path);
    return { station: station.code, id: element.id };
  }

  raw(path: string) {
    return this.element(path).raw;
  }

  state(path: string): any {
    const { element, raw } = this.element(path);
    return decodeState(element.kind, raw);
  }

  /** The refusal in English, if there is one. */
  try(action: Action, path: string) {
    const { station, id } = this.ref(path);
    return this.world.station(station).operate(action, id)?.en;
  }

  do(action: Action, ...paths: string[]) {
    for (const path of paths) expect(this.try(action, path), `${action} ${path}`).toBeUndefined();
    return this;
  }

  /** A trainer's option, at a station or on an element. */
  choose(option: string, path: string) {
    const { station, id } = this.ref(path);
    expect(this.trainer.choose(station, path.includes('/') ? `${option}:${id}` : option)).toBeUndefined();
    return this;
  }

  train(path: string, plan: Partial<SimulatedTrainPlan> = {}) {
    const added = this.world.addTrain({ number: 'A0001', at: this.ref(path), ...plan });
    if ('refusal' in added) throw new Error(added.refusal.en);
    return added.train;
  }

  wait(seconds: number) {
    this.world.advance(this.world.clock.nowMs + seconds * 1000);
    return this;
  }

  until(condition: () => unknown, maxSeconds = 900) {
    for (let waited = 0; !condition(); waited += 0.5, this.wait(0.5))
      if (waited > maxSeconds) throw new Error(`Never came true: ${condition}`);
    return this;
  }
}
