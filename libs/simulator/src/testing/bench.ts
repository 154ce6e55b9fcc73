import { readFileSync } from 'node:fs';
import { type Action, decodeState } from '@gwanje/protocol';
import { readTerritory, type Territory } from '@gwanje/territory';
import { expect } from 'vitest';
import { Trainer } from '../trainer/trainer';
import type { TrainEvent, TrainPlan } from '../trains/journey';
import { World } from '../world';

export function territoryOf(text: string): Territory {
  const { territory, problems } = readTerritory(text);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return territory!;
}

export const example = (name: string) =>
  territoryOf(readFileSync(new URL(`../../../../examples/${name}.yaml`, import.meta.url), 'utf8'));

/** A world worked by names such as YSU/1A, and read only through its state bytes. */
export class Bench {
  readonly world: World;
  readonly trainer: Trainer;
  /** Every change reported, as STATION/NAME and the new byte. */
  readonly changes: [string, number][] = [];
  readonly events: number[][] = [];
  readonly trainEvents: TrainEvent[] = [];

  constructor(territory: Territory, seed = 1) {
    this.world = new World(territory, { seed });
    this.trainer = new Trainer(this.world);
    this.world.onTrain = (event) => this.trainEvents.push(event);
    for (const station of this.world.stations.values()) {
      station.listeners.add({
        changed: (id, raw) => this.changes.push([`${station.code}/${station.units.get(id)!.name}`, raw]),
        event: ({ number, arg1, arg2 }) => this.events.push([number, arg1, arg2]),
      });
    }
  }

  unit(path: string) {
    const [code, name = 'MODE'] = path.split('/');
    const unit = [...this.world.station(code!).units.values()].find((each) => each.name === name);
    if (!unit) throw new Error(`No ${path}`);
    return unit;
  }

  ref(path: string) {
    const { station, element } = this.unit(path);
    return { station: station.code, id: element.id };
  }

  raw(path: string) {
    return this.unit(path).raw;
  }

  state(path: string): any {
    const { element, raw } = this.unit(path);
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

  train(path: string, plan: Partial<TrainPlan> = {}) {
    const added = this.world.addTrain({ number: 'A0001', at: this.ref(path), ...plan });
    if ('refusal' in added) throw new Error(added.refusal.en);
    return added.train;
  }

  wait(seconds: number) {
    this.world.advance(this.world.clock.nowMs + seconds * 1000);
    return this;
  }

  until(condition: () => unknown, mostSeconds = 900) {
    for (let waited = 0; !condition(); waited += 0.5, this.wait(0.5))
      if (waited > mostSeconds) throw new Error(`Never came true: ${condition}`);
    return this;
  }
}
