import {
  type CallEntry,
  DAY_S,
  formatDayTime,
  heading,
  parseDayTime,
  type TimetableEntry,
  type TrainEntry,
} from '@gwanje/territory';
import { groupBy } from '../groups';
import { some } from '../names';
import { CallPlaces } from './calls';
import type { ModelTrain, Note, Service, TrainType } from './model';
import { numberTrains } from './numbers';
import type { Plan } from './plan';
import { facingOf } from './sheet';
import { inKmh } from './tracks';

const LAST_S = 2 * DAY_S - 1;

/** The model's services, with the trains that first appear as them. */
export function timetableOf(plan: Plan, note: Note): TimetableEntry | undefined {
  const { trains, trainTypes, options } = plan.model;
  const services = new Map<string, Service>();
  for (const service of plan.model.services) {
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

  const numbers = numberTrains([...services.keys()]);
  const classes = new Map(trainTypes.map((type) => [type.code, classOf(type)]));
  const places = new CallPlaces(plan);
  const startS = parseDayTime(options.currentTime) ?? 0;
  const entries = [...services.values()].map((service): TrainEntry => {
    const code = service.serviceCode;
    const tell: Note = (message) => note(`service ${code}: ${message}`);
    const train = appearing.get(code)?.[0];
    const clock = new ServiceClock(startS, tell);
    const number = numbers.get(code) ?? code;
    const { next, reverses } = endingOf(service, tell);
    if (next && !numbers.has(next)) tell(`its next service, ${next}, is not in the model`);
    const type = train?.trainTypeCode || service.plannedTrainType;
    if (type && !classes.has(type)) tell(`its train type, ${type}, is not in the model`);
    return {
      number,
      code: number === code ? undefined : code,
      description: service.description || undefined,
      class: classes.has(type) ? type : undefined,
      enters: train && entranceOf(plan, train, clock, tell),
      calls: service.lines.flatMap((line) => {
        const place = places.find(line.placeCode, line.trackCode, code);
        return place ? { ...place, ...timesOf(line, clock) } : [];
      }),
      reverses: reverses || undefined,
      next: next === code ? undefined : numbers.get(next),
    };
  });

  places.report(note);
  const renumbered = entries.flatMap(({ code, number }) => (code ? `${code} is ${number}` : []));
  if (renumbered.length > 0) {
    note(
      `the wire carries five of A-Z and 0-9, so services are renumbered, each keeping its "code": ${some(renumbered, 3)}`,
    );
  }
  const formed = new Set(entries.map(({ next }) => next));
  const idle = entries.filter(({ enters, number }) => !enters && !formed.has(number));
  if (idle.length > 0)
    note(
      `no train appears as, or goes on to form, services ${some(idle.map(({ code, number }) => code ?? number))}`,
    );
  return { classes: classes.size > 0 ? [...classes.values()] : undefined, trains: entries };
}

function classOf(type: TrainType): NonNullable<TimetableEntry['classes']>[number] {
  const upTo = (value: number, most: number): number | undefined =>
    value > 0 ? Math.min(value, most) : undefined;
  return {
    name: type.code,
    description: type.description || undefined,
    lengthM: upTo(type.length, 10_000),
    speedKmh: inKmh(type.maxSpeed),
    accelerationMps2: upTo(type.stdAccel, 10),
    brakingMps2: upTo(type.stdBraking, 10),
  };
}

function endingOf(
  { postActions, nextServiceCode, autoReverse }: Service,
  tell: Note,
): { next: string; reverses: boolean } {
  const ending = { next: nextServiceCode, reverses: autoReverse };
  for (const { actionCode, actionParam } of postActions) {
    if (actionCode === 'SET_SERVICE') ending.next = actionParam;
    else if (actionCode === 'REVERSE') ending.reverses = !ending.reverses || autoReverse;
    else tell(`its action ${actionCode} is left out`);
  }
  return ending;
}

function entranceOf(plan: Plan, train: ModelTrain, clock: ServiceClock, tell: Note): TrainEntry['enters'] {
  const { trackItem, previousTI } = train.trainHead;
  const edges = plan.network.edges.filter(({ item, gap }) => item.tiId === trackItem && !gap);
  const [edge] = edges;
  const [circuit] = plan.circuitsAlong([edge]);
  if (!edge || !circuit) {
    tell(`its train appears on item ${trackItem || '(none)'}, which is no track`);
    return undefined;
  }
  // A toe runs outward from the centre, and every other edge from the item's previous end toward its next.
  const fromPrevious = edge.item.previousTiId === previousTI;
  const [from, to] = fromPrevious === (edge.leg !== 'toe') ? edge.ends : [edge.ends[1], edge.ends[0]];
  return {
    station: plan.districtOf(circuit).code,
    track: plan.nameOf(circuit),
    at: clock.appear(train.appearTime),
    facing: facingOf(heading(from, to)),
    speedKmh: inKmh(train.initialSpeed),
  };
}

function timesOf(
  line: Service['lines'][number],
  clock: ServiceClock,
): Pick<CallEntry, 'arrive' | 'depart' | 'pass'> {
  if (!line.mustStop)
    return { pass: clock.next(line.scheduledDepartureTime || line.scheduledArrivalTime) ?? true };
  return { arrive: clock.next(line.scheduledArrivalTime), depart: clock.next(line.scheduledDepartureTime) };
}

/** TS2 writes times of day. This counts them on past midnight, and keeps one service's times in order. */
class ServiceClock {
  private lastS?: number;

  constructor(
    private readonly startS: number,
    private readonly tell: Note,
  ) {}

  /** A train may appear later than its first call, and so start late. */
  appear(text: string): string {
    const seconds = parseDayTime(text);
    if (seconds === undefined && text) this.tell(`its train appears at the start, as "${text}" is no time`);
    return formatDayTime(seconds ? this.near(seconds, this.startS) : this.startS);
  }

  next(text: string): string | undefined {
    const ofDay = parseDayTime(text);
    if (ofDay === undefined && text) this.tell(`"${text}" is left out: it is no time`);
    // TS2 writes midnight for no time, so it counts only where the time before it is near.
    if (ofDay === undefined || (ofDay === 0 && DAY_S - (this.lastS ?? 0) > 3600)) return undefined;
    const seconds = this.near(ofDay, this.lastS ?? this.startS);
    if (seconds < (this.lastS ?? 0)) {
      this.tell(`the time ${text} is left out: it is earlier than the one before it`);
      return undefined;
    }
    return formatDayTime((this.lastS = seconds));
  }

  private near(seconds: number, afterS: number): number {
    return seconds < afterS - DAY_S / 2 ? Math.min(seconds + DAY_S, LAST_S) : seconds;
  }
}
