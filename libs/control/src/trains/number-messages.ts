import { type Fact, type Instant, type Refusal, refuse, type Train } from '@gwanje/contract';
import { MESSAGES, PROFILE_TRAITS, type TrainNumberChange } from '@gwanje/protocol';
import { linkDown } from '../commands/command-rules';
import type { StationMessageSender } from '../station-message-sender';
import type { RailwayModel } from '../railway-model';
import type { TrackGraph } from './track-graph';

/** Keeps the stations' own train number windows in step, with message 0x50 (section 3.5.1 5). */
export class NumberMessages {
  /** For each train, the station that was last sent its number, and for which track. */
  private readonly lastSent = new Map<string, { station: string; trackId: number }>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly trackGraph: TrackGraph,
    private readonly messageSender: StationMessageSender,
  ) {}

  /** Sends the changes that the describer makes by itself. */
  observe(fact: Fact, now: Instant): void {
    if (fact.type !== 'train') return;
    const { event, train, was, user } = fact;
    const last = this.lastSent.get(train.id);
    const alreadySent = last?.station === train.station && last.trackId === train.trackId;
    if (fact.ended) this.lastSent.delete(train.id);
    if (user !== undefined) return;
    if ((event === 'entered' || event === 'stepped') && this.isOnBoundary(train) && !alreadySent)
      this.insert(train, now);
    else if (event === 'turnedRound' && was) this.sendModified(train, was, now);
    else if (fact.ended && (!train.temporary || last?.station === train.station))
      this.sendDeleted(train, now);
  }

  /** Call when a person has put a number on a track. `was` is the temporary number that it replaced, if any. */
  sendPlaced(train: Train, was: string | undefined, now: Instant, user: string): void {
    if (this.isShared(train)) this.insert(train, now, user);
    else if (was && this.lastSent.get(train.id)?.station === train.station)
      this.sendModified(train, was, now, user);
  }

  /** Sends a number as it stands, or says why it cannot be sent. */
  sendOnRequest(train: Train, now: Instant, user: string): Refusal | undefined {
    const { station, track } = train;
    const link = this.railway.linkOf(station);
    if ((link && !MESSAGES.trainNumber.profiles.includes(link.profile)) || !this.isShared(train)) {
      return refuse('window-not-shared', { station, track });
    }
    const status = this.railway.station(station)?.status;
    if (!status?.live) return linkDown(status?.cause ?? null);
    this.insert(train, now, user);
    return undefined;
  }

  sendModified({ station, number: to }: Train, number: string, now: Instant, user?: string): void {
    this.send(station, { action: 'modify', number, to }, now, user);
  }

  sendDeleted({ station, number }: Train, now: Instant, user?: string): void {
    this.send(station, { action: 'delete', number }, now, user);
  }

  /** Takes both trains as they were before the exchange. */
  sendExchanged(first: Train, second: Train, now: Instant, user: string): void {
    const exchange = { action: 'exchange', number: first.number, with: second.number } as const;
    if (first.station === second.station) return this.send(first.station, exchange, now, user);
    this.send(first.station, { action: 'modify', number: first.number, to: second.number }, now, user);
    this.send(second.station, { action: 'modify', number: second.number, to: first.number }, now, user);
  }

  private insert({ id, station, number, trackId }: Train, now: Instant, user?: string): void {
    this.lastSent.set(id, { station, trackId });
    this.send(station, { action: 'insert', number, trackId }, now, user);
  }

  /** A concentrator shares every window with its station; the others share only the boundary tracks. */
  private isShared(train: Train): boolean {
    return this.isOnBoundary(train) || this.railway.linkOf(train.station)?.profile === 'concentrator';
  }

  private isOnBoundary({ station, trackId: id }: Train): boolean {
    return this.trackGraph.trackOf({ station, id }).boundary;
  }

  private send(station: string, change: TrainNumberChange, now: Instant, user: string | undefined): void {
    const link = this.railway.linkOf(station);
    if (!link || !MESSAGES.trainNumber.profiles.includes(link.profile)) return;
    if (PROFILE_TRAITS[link.profile].sendsAutomatically || user !== undefined)
      this.messageSender.send(station, { type: 'trainNumber', change }, now, { user });
  }
}
