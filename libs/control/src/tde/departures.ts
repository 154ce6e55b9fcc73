import type { BoardTrain, Instant, Train } from '@gwanje/contract';
import { platformNumbers } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import type { ExpectedCall, ExpectedTimes } from '../timetable/expected-times';
import type { RunProgress } from '../timetable/run-progress';
import type { TrainRun } from '../timetable/run';
import type { Schedule } from '../timetable/schedule';
import { addTo } from '../trains/position';
import type { TdeCodes } from './tde-codes';
import { mainPlatform } from './main-platform';

const SHOWN_MS = { late: 2 * 3_600_000, ahead: 3 * 3_600_000 };
/** A train that was never seen stays on the board this long after its time. */
const UNSEEN_MS = 60_000;

/** How near a train is to its stop. Each stage has its own TDE message. */
export type ApproachStage = 'expected' | 'announce' | 'approach' | 'arrive';

export interface Departure {
  /** Identifies the run and the call. */
  id: string;
  stage: ApproachStage;
  shown: BoardTrain;
}

interface PlannedStop {
  run: TrainRun;
  call: number;
  plannedMs: number;
}

/** Works out which trains each platform's board should show. */
export class Departures {
  private stops = new Map<string, PlannedStop[]>();
  private indexedRuns?: readonly TrainRun[];
  private readonly platforms = new Map<string, ReadonlyMap<number, number>>();
  /** The platform last used at a station for each pair of previous and next stations, for calls that name no track. */
  private readonly usualPlatforms = new Map<string, number | undefined>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly timetable: { schedule: Schedule; progress: RunProgress; forecast: ExpectedTimes },
    private readonly codes: TdeCodes,
  ) {
    for (const station of railway.territory.stations) {
      if (station.dtsNo !== undefined) this.platforms.set(station.code, platformNumbers(station));
    }
  }

  /** The stations that have boards and trains to show on them. */
  stations(now: Instant): string[] {
    const runs = this.timetable.schedule.runsAround(now);
    if (runs !== this.indexedRuns) this.index(runs);
    return [...this.stops.keys()];
  }

  /** The first two trains of each platform. */
  departuresAt(station: string, now: Instant): Map<number, Departure[]> {
    const due: { stop: PlannedStop; expected: ExpectedCall; train?: Train }[] = [];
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
        shown: this.toBoardTrain(stop.run, expected),
      });
    }
    return boards;
  }

  private platformOf(stop: PlannedStop, train: Train | undefined): number | undefined {
    const { calls } = stop.run;
    const { station = '', track = -1 } = calls[stop.call] ?? {};
    const numbers = this.platforms.get(station);
    const codes = [calls[stop.call - 1]?.station, station, calls[stop.call + 1]?.station];
    const way = codes.join(' ');
    const actual = train && stageOf(stop, train) === 'arrive' ? numbers?.get(train.trackId) : undefined;
    if (actual !== undefined) this.usualPlatforms.set(way, actual);
    else if (!this.usualPlatforms.has(way)) {
      const [before, here, after] = codes.map((code) => this.railway.topology.station(code ?? ''));
      this.usualPlatforms.set(way, here && mainPlatform(here, before, after));
    }
    return actual ?? numbers?.get(track) ?? this.usualPlatforms.get(way);
  }

  private toBoardTrain(run: TrainRun, { arriveMs, departMs, delayMs }: ExpectedCall): BoardTrain {
    const clock = (wallMs: number): string => this.railway.formatTime({ wallMs }).slice(11, 16);
    return {
      number: run.number,
      ...this.codes.fromNames(this.timetable.progress.destinationOf(run), run.plan.class ?? null),
      arrival: clock(arriveMs),
      departure: clock(departMs),
      delayMin: Math.floor(delayMs / 60_000),
    };
  }

  private index(runs: readonly TrainRun[]): void {
    this.indexedRuns = runs;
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

/** A train is announced once it leaves its previous call, and approaches once it is on the station's tracks. */
function stageOf({ run, call }: PlannedStop, train: Train | undefined): ApproachStage {
  if (train?.run?.call !== call) return 'expected';
  if (train.run.arrived) return 'arrive';
  return train.station === run.calls[call]?.station ? 'approach' : 'announce';
}
