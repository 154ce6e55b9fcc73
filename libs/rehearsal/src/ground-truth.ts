import type { Fact, Train as TrainEntry } from '@gwanje/contract';
import type { TimetableRunner, SimulatedTrain } from '@gwanje/simulator';
import { refKey } from '@gwanje/territory';
import type { Harness } from './harness';

/** How far a number may lag its train: a poll, the describer's grace for late reports, and one tick. */
const SLACK_MS = 5500;

export interface DescriberFigures {
  steps: number;
  /** Steps to a track where the train was not, with the number in doubt. */
  wrongAndFlagged: number;
  /** Such steps with no doubt shown, and numbers that were left away from their train with no doubt shown. */
  silentlyWrong: string[];
  doubts: number;
}

/** Tracks where the simulator's trains really are, to check the describer against. */
export class GroundTruth {
  readonly figures: DescriberFigures = { steps: 0, wrongAndFlagged: 0, silentlyWrong: [], doubts: 0 };
  private readonly byNumber = new Map<string, SimulatedTrain>();
  private readonly lastOn = new WeakMap<SimulatedTrain, Map<string, number>>();

  constructor(
    private readonly harness: Harness,
    timetabled: TimetableRunner,
  ) {
    harness.world.trainListeners.add(({ track, atMs }, train) => {
      // The describer may give a train its next number a little before or after the train takes it.
      for (const { plan } of timetabled.duties.get(train) ?? []) this.byNumber.set(plan.number, train);
      this.byNumber.set(train.number, train);
      const times = this.lastOn.get(train) ?? new Map<string, number>();
      this.lastOn.set(train, times);
      for (const [key, sinceMs] of times) if (sinceMs === Infinity) times.set(key, atMs);
      if (track) times.set(refKey(track), Infinity);
    });
    harness.listeners.push((fact) => this.checkStep(fact));
  }

  trainNumbered(number: string): SimulatedTrain | undefined {
    return this.byNumber.get(number);
  }

  isCorrect({ number, station, trackId: id }: TrainEntry): boolean {
    const { world } = this.harness;
    const train = this.byNumber.get(number);
    if (!train) return false;
    const lastMs = this.lastOn.get(train)?.get(refKey({ station, id })) ?? -Infinity;
    const isOn = world.station(station).tracks.get(id)?.trains.has(train) ?? false;
    return isOn || (lastMs < Infinity ? lastMs >= world.clock.nowMs - SLACK_MS : world.trains.has(train));
  }

  noteSilentlyWrong({ number, station, track }: TrainEntry): void {
    const time = this.harness.formatTime().slice(11, 19);
    this.figures.silentlyWrong.push(`${time} ${number} on ${station} ${track}`);
  }

  private checkStep(fact: Fact): void {
    if (fact.type === 'alarm' && fact.event === 'raised' && fact.alarm.condition === 'train.doubt')
      this.figures.doubts++;
    if (fact.type !== 'train' || fact.train.temporary) return;
    if (fact.event !== 'stepped' && fact.event !== 'entered') return;
    this.figures.steps++;
    if (this.isCorrect(fact.train)) return;
    if (fact.train.doubt) this.figures.wrongAndFlagged++;
    else this.noteSilentlyWrong(fact.train);
  }
}
