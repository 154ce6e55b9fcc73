import type { AutoCommand, AutoTrain, Explanation, Fact, Instant, Train } from '@gwanje/contract';
import { explain, type FactLog, linkDown, noSuchStation, type Plant } from '@gwanje/control';
import { isControlled } from './lamps';

type Note = { user?: string; reason?: string };

const RETOLD_MS = 20_000;
const LEFT_CTC = { en: 'the station left CTC', ko: '운용모드 변경' };
const REMOVED = { en: 'the territory no longer has the station', ko: '관제 구간에서 제외' };

/** Keeps the ledger's entries for AUTO: the stations that are in it, and the trains that are out of it or wait. */
export class Switchboard {
  private readonly toldMs = new WeakMap<AutoTrain, number>();

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
  ) {}

  resume(now: Instant): void {
    for (const autoStation of [...this.plant.ledger.of('autoStation').values()]) {
      if (!this.plant.topology.station(autoStation.id))
        this.log.add({ type: 'autoStation', autoStation, ended: true, cause: REMOVED }, now.wallMs);
    }
    for (const autoTrain of [...this.plant.ledger.of('autoTrain').values()]) {
      if (!this.plant.ledger.of('train').has(autoTrain.id))
        this.log.add({ type: 'autoTrain', autoTrain, ended: true }, now.wallMs);
    }
  }

  observe(fact: Fact, now: Instant): void {
    if (fact.type === 'train' && fact.ended) this.setTrain(fact.train, { offBy: null, waiting: null }, now);
    if (fact.type !== 'link' && !(fact.type === 'indication' && fact.kind === 'mode')) return;
    const autoStation = this.plant.ledger.of('autoStation').get(fact.station);
    if (autoStation && isControlled(this.plant, fact.station) === false)
      this.log.add({ type: 'autoStation', autoStation, ended: true, cause: LEFT_CTC }, now.wallMs);
  }

  setStation(
    { action, station, reason }: Extract<AutoCommand, { station: string }>,
    user: string,
    now: Instant,
  ): Explanation | undefined {
    const { plant } = this;
    if (!plant.topology.station(station)) return noSuchStation(station);
    const before = plant.ledger.of('autoStation').get(station);
    const note = { user, reason: reason || undefined };
    if (action === 'station.off') {
      if (before)
        this.log.add({ type: 'autoStation', autoStation: before, ended: true, ...note }, now.wallMs);
      return undefined;
    }
    const controlled = isControlled(plant, station);
    if (controlled === undefined) return linkDown(plant.station(station)?.status.cause);
    if (!controlled)
      return explain(
        'mode',
        'AUTO can be switched on only while the centre controls the station',
        'CTC(RC) 모드에서만 자동 진로를 설정할 수 있습니다',
      );
    if (!before)
      this.log.add(
        { type: 'autoStation', autoStation: { id: station, user, since: plant.timeOf(now) }, ...note },
        now.wallMs,
      );
    return undefined;
  }

  setTrain({ id, number, station }: Train, changes: Partial<AutoTrain>, now: Instant, note: Note = {}): void {
    const before = this.plant.ledger.of('autoTrain').get(id);
    const autoTrain = { offBy: null, waiting: null, ...before, id, number, station, ...changes };
    const same =
      autoTrain.offBy === (before?.offBy ?? null) && autoTrain.waiting?.text.en === before?.waiting?.text.en;
    // A reason changes with every track that the train in the way comes onto, which history has already.
    const reworded =
      autoTrain.waiting && before?.waiting && now.monotonicMs < (this.toldMs.get(before) ?? 0) + RETOLD_MS;
    if ((same || reworded) && note.user === undefined) return;
    this.toldMs.set(autoTrain, now.monotonicMs);
    const ended = (!autoTrain.offBy && !autoTrain.waiting) || undefined;
    this.log.add({ type: 'autoTrain', autoTrain, ended, ...note }, now.wallMs);
  }
}
