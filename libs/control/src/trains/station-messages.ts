import type { Explanation, Fact, Instant, Train } from '@gwanje/contract';
import { MESSAGES, PROFILE_TRAITS, type TrainNumberChange } from '@gwanje/protocol';
import { linkDown } from '../commands/rules';
import { explain } from '../commands/target';
import type { Outbox } from '../outbox';
import type { Plant } from '../plant';
import type { Ways } from './ways';

/** Keeps stations' own number windows in step, with message 0x50 as section 3.5.1 5 lays down. */
export class StationMessages {
  /** For each train, the station that was last sent its number, and for which track. */
  private readonly told = new Map<string, { station: string; trackId: number }>();

  constructor(
    private readonly plant: Plant,
    private readonly ways: Ways,
    private readonly outbox: Outbox,
  ) {}

  /** What happens with no operator asking. */
  observe(fact: Fact, now: Instant): void {
    if (fact.type !== 'train') return;
    const { event, train, was, user } = fact;
    const told = this.told.get(train.id);
    const toldAlready = told?.station === train.station && told.trackId === train.trackId;
    if (fact.ended) this.told.delete(train.id);
    if (user !== undefined) return;
    if ((event === 'entered' || event === 'stepped') && this.isOnBoundary(train) && !toldAlready)
      this.insert(train, now);
    else if (event === 'turnedRound' && was) this.modified(train, was, now);
    else if (fact.ended && (!train.temporary || told?.station === train.station)) this.deleted(train, now);
  }

  /** An operator has put a number on a track, perhaps in place of a temporary one. */
  placed(train: Train, was: string | undefined, now: Instant, user: string): void {
    if (this.isShared(train)) this.insert(train, now, user);
    else if (was && this.told.get(train.id)?.station === train.station) this.modified(train, was, now, user);
  }

  /** Sends a number as it stands, or says why it cannot be sent. */
  sendOnRequest(train: Train, now: Instant, user: string): Explanation | undefined {
    const { station, track } = train;
    const link = this.plant.linkOf(station);
    if ((link && !MESSAGES.trainNumber.profiles.includes(link.profile)) || !this.isShared(train)) {
      return explain(
        'window-not-shared',
        `${station} takes no train number for ${track} on its link`,
        `${station}의 회선으로는 ${track}의 열차번호를 전송할 수 없습니다`,
      );
    }
    const status = this.plant.station(station)?.status;
    if (!status?.live) return linkDown(status?.cause ?? null);
    this.insert(train, now, user);
    return undefined;
  }

  modified({ station, number: to }: Train, number: string, now: Instant, user?: string): void {
    this.send(station, { action: 'modify', number, to }, now, user);
  }

  deleted({ station, number }: Train, now: Instant, user?: string): void {
    this.send(station, { action: 'delete', number }, now, user);
  }

  /** Takes both trains as they were before. */
  exchanged(first: Train, second: Train, now: Instant, user: string): void {
    if (first.station === second.station) {
      return this.send(
        first.station,
        { action: 'exchange', number: first.number, with: second.number },
        now,
        user,
      );
    }
    this.send(first.station, { action: 'modify', number: first.number, to: second.number }, now, user);
    this.send(second.station, { action: 'modify', number: second.number, to: first.number }, now, user);
  }

  private insert({ id, station, number, trackId }: Train, now: Instant, user?: string): void {
    this.told.set(id, { station, trackId });
    this.send(station, { action: 'insert', number, trackId }, now, user);
  }

  /** A concentrator shares every window with its station; the others share only the boundary tracks. */
  private isShared(train: Train): boolean {
    return this.isOnBoundary(train) || this.plant.linkOf(train.station)?.profile === 'concentrator';
  }

  private isOnBoundary({ station, trackId: id }: Train): boolean {
    return this.ways.trackOf({ station, id }).boundary;
  }

  private send(station: string, change: TrainNumberChange, now: Instant, user: string | undefined): void {
    const link = this.plant.linkOf(station);
    if (!link || !MESSAGES.trainNumber.profiles.includes(link.profile)) return;
    if (PROFILE_TRAITS[link.profile].sendsUnasked || user !== undefined)
      this.outbox.send(station, { type: 'trainNumber', change }, now, { user });
  }
}
