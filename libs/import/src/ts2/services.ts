import {
  type CallEntry,
  DAY_S,
  formatDayTime,
  heading,
  listBriefly,
  parseDayTime,
  type TimetableEntry,
  type TrainEntry,
} from '@gwanje/territory';
import { groupBy } from '../collections';
import { CallLocator } from './call-locator';
import type { Ts2Train, AddNote, Ts2Service, Ts2TrainType } from './model';
import { assignTrainNumbers } from '../train-numbers';
import type { Ts2Railway } from './railway';
import { facingOf } from './station-frame';
import { toKmh } from './tracks';

const LAST_S = 2 * DAY_S - 1;

/** Converts the model's services to a timetable. The model's trains give their entrances. */
export function buildTs2Timetable(railway: Ts2Railway, note: AddNote): TimetableEntry | undefined {
  const { trains, trainTypes, options } = railway.model;
  const services = new Map<string, Ts2Service>();
  for (const service of railway.model.services) {
    if (services.has(service.serviceCode)) note(`a second service ${service.serviceCode} is left out`);
    else services.set(service.serviceCode, service);
  }
  const appearing = groupBy(trains, ({ serviceCode }) => serviceCode);
  for (const [code, all] of appearing) {
    for (const { trainId } of all.slice(services.has(code) ? 1 : 0)) {
      const cause = services.has(code)
        ? `another train runs as service ${code}`
        : `its service "${code}" is not in the model`;
      note(`train ${trainId} is left out: ${cause}`);
    }
  }
  if (services.size === 0) return undefined;

  const numbers = assignTrainNumbers([...services.keys()]);
  const classes = new Map(trainTypes.map((type) => [type.code, classOf(type)]));
  const locator = new CallLocator(railway);
  const startS = parseDayTime(options.currentTime) ?? 0;
  const entries = [...services.values()].map((service): TrainEntry => {
    const code = service.serviceCode;
    const noteForService: AddNote = (message) => note(`service ${code}: ${message}`);
    const train = appearing.get(code)?.[0];
    const clock = new ServiceClock(startS, noteForService);
    const number = numbers.get(code) ?? code;
    const { next, reverses } = endingOf(service, noteForService);
    if (next && !numbers.has(next)) noteForService(`its next service, ${next}, is not in the model`);
    const type = train?.trainTypeCode || service.plannedTrainType;
    if (type && !classes.has(type)) noteForService(`its train type, ${type}, is not in the model`);
    return {
      number,
      code: number === code ? undefined : code,
      description: service.description || undefined,
      class: classes.has(type) ? type : undefined,
      enters: train && entranceOf(railway, train, clock, noteForService),
      calls: service.lines.flatMap((line) => {
        const place = locator.find(line.placeCode, line.trackCode, code);
        return place ? { ...place, ...timesOf(line, clock) } : [];
      }),
      reverses: reverses || undefined,
      next: next === code ? undefined : numbers.get(next),
    };
  });

  locator.report(note);
  const renumbered = entries.flatMap(({ code, number }) => (code ? `${code} is ${number}` : []));
  if (renumbered.length > 0) {
    note(
      `the wire carries five of A-Z and 0-9, so services are renumbered, each keeping its "code": ${listBriefly(renumbered, 3)}`,
    );
  }
  const formed = new Set(entries.map(({ next }) => next));
  const idle = entries.filter(({ enters, number }) => !enters && !formed.has(number));
  if (idle.length > 0)
    note(
      `no train appears as, or goes on to form, services ${listBriefly(idle.map(({ code, number }) => code ?? number))}`,
    );
  return { classes: classes.size > 0 ? [...classes.values()] : undefined, trains: entries };
}

function classOf(type: Ts2TrainType): NonNullable<TimetableEntry['classes']>[number] {
  const clamp = (value: number, max: number): number | undefined =>
    value > 0 ? Math.min(value, max) : undefined;
  return {
    name: type.code,
    description: type.description || undefined,
    lengthM: clamp(type.length, 10_000),
    speedKmh: toKmh(type.maxSpeed),
    accelerationMps2: clamp(type.stdAccel, 10),
    brakingMps2: clamp(type.stdBraking, 10),
  };
}

function endingOf({ postActions, nextServiceCode, autoReverse }: Ts2Service, note: AddNote) {
  const ending = { next: nextServiceCode, reverses: autoReverse };
  for (const { actionCode, actionParam } of postActions) {
    if (actionCode === 'SET_SERVICE') ending.next = actionParam;
    else if (actionCode === 'REVERSE') ending.reverses = !ending.reverses || autoReverse;
    else note(`its action ${actionCode} is left out`);
  }
  return ending;
}

function entranceOf(
  railway: Ts2Railway,
  train: Ts2Train,
  clock: ServiceClock,
  note: AddNote,
): TrainEntry['enters'] {
  const { trackItem, previousTI } = train.trainHead;
  const edges = railway.graph.edges.filter(({ item, gap }) => item.tiId === trackItem && !gap);
  const [edge] = edges;
  const [circuit] = railway.circuitsAlong([edge]);
  if (!edge || !circuit) {
    note(`its train appears on item ${trackItem || '(none)'}, which is no track`);
    return undefined;
  }
  // A toe leg runs outward from the centre. Every other edge runs from the item's previous end to its next.
  const fromPrevious = edge.item.previousTiId === previousTI;
  const [from, to] = fromPrevious === (edge.leg !== 'toe') ? edge.ends : [edge.ends[1], edge.ends[0]];
  return {
    station: railway.areaOf(circuit).code,
    track: railway.nameOf(circuit),
    at: clock.appear(train.appearTime),
    facing: facingOf(heading(from, to)),
    speedKmh: toKmh(train.initialSpeed),
  };
}

function timesOf(line: Ts2Service['lines'][number], clock: ServiceClock): Partial<CallEntry> {
  if (!line.mustStop)
    return { pass: clock.next(line.scheduledDepartureTime || line.scheduledArrivalTime) ?? true };
  return { arrive: clock.next(line.scheduledArrivalTime), depart: clock.next(line.scheduledDepartureTime) };
}

/** Converts TS2's times of day to service-day times that continue past midnight and never go backward. */
class ServiceClock {
  private lastS?: number;

  constructor(
    private readonly startS: number,
    private readonly note: AddNote,
  ) {}

  /** A train may appear later than its first call, and so start late. */
  appear(text: string): string {
    const seconds = parseDayTime(text);
    if (seconds === undefined && text) this.note(`its train appears at the start, as "${text}" is no time`);
    return formatDayTime(seconds ? this.near(seconds, this.startS) : this.startS);
  }

  next(text: string): string | undefined {
    const ofDay = parseDayTime(text);
    if (ofDay === undefined && text) this.note(`"${text}" is left out: it is no time`);
    // TS2 writes 00:00 for "no time", so midnight counts only within an hour of the previous time.
    if (ofDay === undefined || (ofDay === 0 && DAY_S - (this.lastS ?? 0) > 3600)) return undefined;
    const seconds = this.near(ofDay, this.lastS ?? this.startS);
    if (seconds < (this.lastS ?? 0)) {
      this.note(`the time ${text} is left out: it is earlier than the one before it`);
      return undefined;
    }
    return formatDayTime((this.lastS = seconds));
  }

  private near(seconds: number, afterS: number): number {
    return seconds < afterS - DAY_S / 2 ? Math.min(seconds + DAY_S, LAST_S) : seconds;
  }
}
