import { readFileSync } from 'node:fs';
import {
  AUTO_USER,
  autoCommandSchema,
  commandRequestSchema,
  explainRefusal,
  type Fact,
  type FactOf,
  isRefusal,
  rightsOf,
  stackCommandSchema,
  tagRequestSchema,
  trainCommandSchema,
} from '@gwanje/contract';
import type { ActionName } from '@gwanje/control';
import { decodeState } from '@gwanje/protocol';
import { compileTimetable, readTerritory, type Territory, type TrainEntry } from '@gwanje/territory';
import { expect } from 'vitest';
import { createDispatcher } from '../dispatcher';
import { Rehearsal, UNDISTURBED } from '@gwanje/rehearsal';

export const DATE = '2026-03-02';
export const KIM = { user: 'kim', rights: rightsOf('supervisor') };

const demo = readFileSync(new URL('../../../../examples/jungang.yaml', import.meta.url), 'utf8');

/** The demo line with no trains, as one area. */
export const JUNGANG = readTerritory(
  demo.replace(
    /^timetable:[^]*/m,
    'areas: [{ name: all, stations: [DSO, DSM, PDG, NNE, YSU, SWN, GSU, ASN, OBN, YPG, WDK, YMN] }]',
  ),
).territory!;

/** As in `101: YSU 2T 8:01-8:02, SWN 2T 8:05, GSU 2T 8:09-`. One time is a pass; a lone `-` makes it a stop. */
export function train(text: string, more: Partial<TrainEntry> = {}): TrainEntry {
  const [number, list] = text.split(': ');
  const calls = list.split(', ').map((call) => {
    const [station, track, times] = call.split(' ');
    const [arrive, depart] = times.split('-').map((time) => time || undefined);
    return times.includes('-') ? { station, track, arrive, depart } : { station, track, pass: times };
  });
  return { number, calls, ...more };
}

/** It stands at its first call from 7:55, facing Yongmun. */
export function standing(text: string): TrainEntry {
  const { station, track } = train(text).calls[0];
  return train(text, { enters: { station, track: track!, at: '7:55', facing: 'right' } });
}

/** A rehearsal that a test can inspect and act in. Elements are named as in `YSU 1A-2T`. */
export class TestRehearsal extends Rehearsal {
  readonly facts: Fact[] = [];
  readonly centre = this.harness.centre;
  /** When each thing happened to each train, by the simulator, as in `101 departed YSU`. */
  readonly events = new Map<string, string>();

  constructor(trains: TrainEntry[], lateMin: Record<string, number> = {}, territory: Territory = JUNGANG) {
    const { timetable, problems } = compileTimetable({ trains }, territory);
    expect(problems).toEqual([]);
    const delays = Object.entries(lateMin).map(([number, min]) => ({ train: number, min }));
    super(
      { ...territory, timetable },
      { createDispatcher, date: DATE, disturbances: { ...UNDISTURBED, delays } },
    );
    this.harness.listeners.push((fact) => this.facts.push(fact));
    this.harness.world.trainListeners.add(({ number, type, track }) =>
      this.events.set(`${number} ${type} ${track?.station}`, this.time),
    );
    this.harness.pass(10_000);
  }

  get time(): string {
    return this.harness.formatTime().slice(11, 19);
  }

  until(time: string): this {
    const wallMs = Date.parse(`${DATE}T${time.padStart(time.length > 5 ? 8 : 5, '0')}+09:00`);
    expect(wallMs).toBeGreaterThanOrEqual(this.harness.now.wallMs);
    this.harness.pass(wallMs - this.harness.now.wallMs);
    return this;
  }

  pass(seconds: number): this {
    this.harness.pass(seconds * 1000);
    return this;
  }

  of<Type extends Fact['type']>(type: Type): FactOf<Type>[] {
    return this.facts.filter((fact) => fact.type === type) as FactOf<Type>[];
  }

  /** Every command that a user has given, as in `route.set YSU 1A-2T`, whatever became of it. */
  given(user = AUTO_USER): string[] {
    const commands = new Map(this.of('command').map(({ command }) => [command.id, command]));
    return [...commands.values()]
      .filter((command) => command.user === user)
      .map(({ action, station, element }) => `${action} ${station} ${element}`);
  }

  unit(place: string) {
    const [code, name] = place.split(' ');
    return [...this.harness.world.station(code).elements.values()].find((unit) => unit.name === name)!;
  }

  /** By the interlocking itself. */
  isSet(place: string): boolean {
    return decodeState('route', this.unit(place).raw).set;
  }

  waiting(number: string): string | undefined {
    return this.overviewOf(number)?.waiting?.text.en;
  }

  overviewOf(number: string) {
    return this.centre.query('auto', null).trains.find((each) => each.number === number);
  }

  command(place: string, action: string, more: object = {}): this {
    const [station, element] = place.split(' ');
    this.harness.command('kim', commandRequestSchema.parse({ station, element, action, ...more }));
    return this.pass(5);
  }

  /** Returns the result, or the refusal in words. */
  perform(name: ActionName, request: any, actor = KIM): any {
    const result = this.centre.perform({ name, request, ...actor });
    return isRefusal(result) ? explainRefusal(result) : result;
  }

  /** Gives the code of any refusal. */
  switchAuto(action: string, subject: string): string | undefined {
    const command = autoCommandSchema.parse({ action, station: subject, number: subject });
    return this.perform('switchAuto', { command })?.code;
  }

  stack(station: string, command: object, actor = KIM): any {
    return this.perform('changeStack', { station, command: stackCommandSchema.parse(command) }, actor);
  }

  correct(command: object): void {
    this.perform('correctTrainNumber', { command: trainCommandSchema.parse(command) });
  }

  /** Returns a function that removes the tag. */
  tag(place: string, type = 'block'): () => void {
    const [station, element] = place.split(' ');
    const request = tagRequestSchema.parse({ station, element, type, text: 'rail change' });
    const { id } = this.perform('placeTag', { request });
    return () => void this.perform('removeTag', { id, reason: 'done' });
  }

  /** One of the trainer's options. Choosing a fault again clears it. */
  choose(place: string, option: string): this {
    const [station, element] = place.split(' ');
    this.harness.choose(station, element ? `${option}:${this.unit(place).element.id}` : option);
    return this;
  }
}
