import type { BoardTrain, Instant, Train } from '@gwanje/contract';
import { platformNumbers } from '@gwanje/territory';
import type { Plant } from '../plant';
import type { Expected, Forecast } from '../timetable/forecast';
import type { Progress } from '../timetable/progress';
import type { Run } from '../timetable/run';
import type { Schedule } from '../timetable/schedule';
import { addTo } from '../trains/position';
import type { Codes } from './codes';
import { mainPlatform } from './main-platform';

const SHOWN_MS = { late: 2 * 3_600_000, ahead: 3 * 3_600_000 };
/** A train that was never seen stays on the board this long after its time. */
const UNSEEN_MS = 60_000;

/** How near a train is: each stage has its message. */
export type Stage = 'expected' | 'announce' | 'approach' | 'arrive';

export interface Departure {
  /** The run and the call. */
  id: string;
  stage: Stage;
  shown: BoardTrain;
}

interface Stop {
  run: Run;
  call: number;
  plannedMs: number;
}

/** Works out which trains each platform's board should show. */
export class Departures {
  private stops = new Map<string, Stop[]>();
  private indexed?: readonly Run[];
  private readonly platforms = new Map<string, ReadonlyMap<number, number>>();
  /** The platform that trains of a station last used on their way to each next one, for calls that name no track. */
  private readonly usual = new Map<string, number | undefined>();

  constructor(
    private readonly plant: Plant,
    private readonly timetable: { schedule: Schedule; progress: Progress; forecast: Forecast },
    private readonly codes: Codes,
  ) {
    for (const station of plant.territory.stations) {
      if (station.dtsNo !== undefined) this.platforms.set(station.code, platformNumbers(station));
    }
  }

  /** The stations that have boards and trains to show on them. */
  stations(now: Instant): string[] {
    const runs = this.timetable.schedule.around(now);
    if (runs !== this.indexed) this.index(runs);
    return [...this.stops.keys()];
  }

  /** The first two trains of each platform. */
  at(station: string, now: Instant): Map<number, Departure[]> {
    const due: { stop: Stop; expected: Expected; train?: Train }[] = [];
    for (const stop of this.stops.get(station) ?? []) {
      if (stop.plannedMs > now.wallMs + SHOWN_MS.ahead) break;
      if (stop.plannedMs < now.wallMs - SHOWN_MS.late) continue;
      const { train, calls } = this.timetable.forecast.of(stop.run, now);
      const expected = calls[stop.call];
      if (expected && (train || expected.departMs + UNSEEN_MS > now.wallMs))
        due.push({ stop, expected, train });
    }
    const orderOf = ({ stop, expected, train }: (typeof due)[number]): number =>
      stageOf(stop, train) === 'arrive' ? 0 : expected.arriveMs;
    const boards = new Map<number, Departure[]>();
    for (const { stop, expected, train } of due.sort((a, b) => orderOf(a) - orderOf(b))) {
      const platform = this.platformOf(stop, train);
      if (platform === undefined || (boards.get(platform)?.length ?? 0) >= 2) continue;
      addTo(boards, platform, {
        id: `${stop.run.id}/${stop.call}`,
        stage: stageOf(stop, train),
        shown: this.shown(stop.run, expected),
      });
    }
    return boards;
  }

  private platformOf(stop: Stop, train: Train | undefined): number | undefined {
    const { calls } = stop.run;
    const { station = '', track = -1 } = calls[stop.call] ?? {};
    const numbers = this.platforms.get(station);
    const codes = [calls[stop.call - 1]?.station, station, calls[stop.call + 1]?.station];
    const way = codes.join(' ');
    const actual = train && stageOf(stop, train) === 'arrive' ? numbers?.get(train.trackId) : undefined;
    if (actual !== undefined) this.usual.set(way, actual);
    else if (!this.usual.has(way)) {
      const [before, here, after] = codes.map((code) => this.plant.topology.station(code ?? ''));
      this.usual.set(way, here && mainPlatform(here, before, after));
    }
    return actual ?? numbers?.get(track) ?? this.usual.get(way);
  }

  private shown(run: Run, { arriveMs, departMs, delayMs }: Expected): BoardTrain {
    const clock = (wallMs: number): string => this.plant.timeOf({ wallMs }).slice(11, 16);
    return {
      number: run.number,
      ...this.codes.named(this.timetable.progress.destinationOf(run), run.plan.class ?? null),
      arrival: clock(arriveMs),
      departure: clock(departMs),
      delayMin: Math.floor(delayMs / 60_000),
    };
  }

  private index(runs: readonly Run[]): void {
    this.indexed = runs;
    this.stops = new Map();
    for (const run of runs) {
      for (const [call, { station, stops, arriveMs, departMs }] of run.calls.entries()) {
        const plannedMs = departMs ?? arriveMs;
        if (stops && plannedMs !== undefined && this.platforms.get(station)?.size)
          addTo(this.stops, station, { run, call, plannedMs });
      }
    }
    for (const stops of this.stops.values()) stops.sort((a, b) => a.plannedMs - b.plannedMs);
  }
}

/** It is announced once it has left the call before, and approaches from the station's first track on. */
function stageOf({ run, call }: Stop, train: Train | undefined): Stage {
  if (train?.run?.call !== call) return 'expected';
  if (train.run.arrived) return 'arrive';
  return train.station === run.calls[call]?.station ? 'approach' : 'announce';
}
