import type { Fact, Train as Numbered } from '@gwanje/contract';
import type { Timetabled, Train } from '@gwanje/simulator';
import { refKey } from '@gwanje/territory';
import type { Stage } from './stage';

/** A poll, the time that the describer allows two links to cross, and one turn of the rehearsal. */
const SLACK_MS = 5500;

export interface DescriberFigures {
  steps: number;
  /** Steps to where the train was not, with the number marked as in doubt. */
  wrongAndFlagged: number;
  /** The same with no mark, and numbers left unmarked where their train is not. */
  silentlyWrong: string[];
  doubts: number;
}

/** Where the simulator's trains really are, to judge the describer's numbers by. */
export class Truth {
  readonly figures: DescriberFigures = { steps: 0, wrongAndFlagged: 0, silentlyWrong: [], doubts: 0 };
  private readonly byNumber = new Map<string, Train>();
  private readonly lastOn = new WeakMap<Train, Map<string, number>>();

  constructor(
    private readonly stage: Stage,
    timetabled: Timetabled,
  ) {
    stage.world.trainListeners.add(({ track, atMs }, train) => {
      // The describer may give a train its next number a little before or after the train takes it.
      for (const { plan } of timetabled.duties.get(train) ?? []) this.byNumber.set(plan.number, train);
      this.byNumber.set(train.number, train);
      const times = this.lastOn.get(train) ?? new Map<string, number>();
      this.lastOn.set(train, times);
      for (const [key, sinceMs] of times) if (sinceMs === Infinity) times.set(key, atMs);
      if (track) times.set(refKey(track), Infinity);
    });
    stage.listeners.push((fact) => this.judge(fact));
  }

  trainNumbered(number: string): Train | undefined {
    return this.byNumber.get(number);
  }

  isRight({ number, station, trackId: id }: Numbered): boolean {
    const { world } = this.stage;
    const train = this.byNumber.get(number);
    if (!train) return false;
    const lastMs = this.lastOn.get(train)?.get(refKey({ station, id })) ?? -Infinity;
    const isOn = world.station(station).tracks.get(id)?.trains.has(train) ?? false;
    return isOn || (lastMs < Infinity ? lastMs >= world.clock.nowMs - SLACK_MS : world.trains.has(train));
  }

  noteSilentlyWrong({ number, station, track }: Numbered): void {
    const time = this.stage.centre.traffic.plant.timeOf(this.stage.now).slice(11, 19);
    this.figures.silentlyWrong.push(`${time} ${number} on ${station} ${track}`);
  }

  private judge(fact: Fact): void {
    if (fact.type === 'alarm' && fact.event === 'raised' && fact.alarm.condition === 'train.doubt')
      this.figures.doubts++;
    if (
      fact.type !== 'train' ||
      fact.train.temporary ||
      (fact.event !== 'stepped' && fact.event !== 'entered')
    )
      return;
    this.figures.steps++;
    if (this.isRight(fact.train)) return;
    if (fact.train.doubt) this.figures.wrongAndFlagged++;
    else this.noteSilentlyWrong(fact.train);
  }
}
