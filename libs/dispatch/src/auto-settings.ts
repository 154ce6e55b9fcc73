import { type Text, translate } from '@gwanje/texts';
import {
  type AutoCommand,
  type AutoStation,
  type AutoTrain,
  type Fact,
  type Instant,
  type Refusal,
  refuse,
  type Train,
} from '@gwanje/contract';
import { type FactLog, linkDown, type RailwayModel } from '@gwanje/control';
import { isControlled } from './field-checks';

type StationCommand = Extract<AutoCommand, { station: string }>;
type AutoFactDetails = { user?: string; reason?: string; cause?: Text };

const MIN_REWORD_INTERVAL_MS = 20_000;

/** Keeps AUTO's ledger entries: the stations that are in AUTO, and the trains that are out of it or waiting. */
export class AutoSettings {
  private readonly recordedMs = new WeakMap<AutoTrain, number>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
  ) {}

  resume(now: Instant): void {
    for (const autoStation of [...this.railway.ledger.of('autoStation').values()]) {
      if (!this.railway.topology.station(autoStation.id))
        this.endStation(autoStation, { cause: translate('auto.stationRemoved') }, now);
    }
    for (const autoTrain of [...this.railway.ledger.of('autoTrain').values()]) {
      if (!this.railway.ledger.of('train').has(autoTrain.id))
        this.log.add({ type: 'autoTrain', autoTrain, ended: true }, now.wallMs);
    }
  }

  observe(fact: Fact, now: Instant): void {
    if (fact.type === 'train' && fact.ended) this.setTrain(fact.train, { offBy: null, waiting: null }, now);
    if (fact.type !== 'link' && !(fact.type === 'indication' && fact.kind === 'mode')) return;
    const autoStation = this.railway.ledger.of('autoStation').get(fact.station);
    if (autoStation && isControlled(this.railway, fact.station) === false)
      this.endStation(autoStation, { cause: translate('auto.leftCtc') }, now);
  }

  setStation({ action, station, reason }: StationCommand, user: string, now: Instant): Refusal | undefined {
    const { railway } = this;
    if (!railway.topology.station(station)) return refuse('no-such-station', { station });
    const before = railway.ledger.of('autoStation').get(station);
    const note = { user, reason: reason || undefined };
    if (action === 'station.off') {
      if (before) this.endStation(before, note, now);
      return undefined;
    }
    const controlled = isControlled(railway, station);
    if (controlled === undefined) return linkDown(railway.station(station)?.status.cause);
    if (!controlled) return refuse('mode.auto');
    const autoStation = { id: station, user, since: railway.formatTime(now) };
    if (!before) this.log.add({ type: 'autoStation', autoStation, ...note }, now.wallMs);
    return undefined;
  }

  setTrain(train: Train, changes: Partial<AutoTrain>, now: Instant, note: AutoFactDetails = {}): void {
    const { id, number, station } = train;
    const before = this.railway.ledger.of('autoTrain').get(id);
    const autoTrain = { offBy: null, waiting: null, ...before, id, number, station, ...changes };
    const same =
      autoTrain.offBy === (before?.offBy ?? null) && autoTrain.waiting?.text.en === before?.waiting?.text.en;
    // The reason changes at every step of the train in the way, so changes of wording are recorded only now and then.
    const reworded =
      autoTrain.waiting &&
      before?.waiting &&
      now.monotonicMs < (this.recordedMs.get(before) ?? 0) + MIN_REWORD_INTERVAL_MS;
    if ((same || reworded) && note.user === undefined) return;
    this.recordedMs.set(autoTrain, now.monotonicMs);
    const ended = (!autoTrain.offBy && !autoTrain.waiting) || undefined;
    this.log.add({ type: 'autoTrain', autoTrain, ended, ...note }, now.wallMs);
  }

  private endStation(autoStation: AutoStation, note: AutoFactDetails, now: Instant): void {
    this.log.add({ type: 'autoStation', autoStation, ended: true, ...note }, now.wallMs);
  }
}
