import { type Fact, isServerCause, type StationStatus, type UnknownCause } from '@gwanje/contract';

interface Tally {
  liveMs: number;
  downMs: number;
  outages: number;
  /** `unwatched` while the server or its worker was not running, which is no fault of the link. */
  state: 'live' | 'down' | 'unwatched';
  since: number;
}

const stateOf = (cause: UnknownCause | null): Tally['state'] =>
  cause === null ? 'live' : isServerCause(cause) ? 'unwatched' : 'down';

/** Adds up how long each station's link was live and down, from its `link` facts and the server's own. */
export class LinkAvailability {
  private readonly tallies = new Map<string, Tally>();

  constructor(statuses: Iterable<StationStatus>, from: number) {
    for (const { code, cause } of statuses) {
      this.tallies.set(code, { liveMs: 0, downMs: 0, outages: 0, state: stateOf(cause), since: from });
    }
  }

  add(fact: Fact): void {
    if (fact.type === 'server' || fact.type === 'gap') {
      for (const tally of this.tallies.values()) changeState(tally, 'unwatched', fact.at);
    } else if (fact.type === 'link') {
      const tally = this.tallies.get(fact.station);
      if (tally) changeState(tally, stateOf(fact.live ? null : fact.cause), fact.at);
    }
  }

  totalsUntil(
    to: number,
  ): { station: string; liveMs: number; downMs: number; outages: number; availability: number | null }[] {
    return [...this.tallies].map(([station, tally]) => {
      changeState(tally, tally.state, to);
      const { liveMs, downMs, outages } = tally;
      const availability = liveMs + downMs > 0 ? liveMs / (liveMs + downMs) : null;
      return { station, liveMs, downMs, outages, availability };
    });
  }
}

function changeState(tally: Tally, state: Tally['state'], at: number): void {
  const spentMs = Math.max(0, at - tally.since);
  if (tally.state === 'live') tally.liveMs += spentMs;
  if (tally.state === 'down') tally.downMs += spentMs;
  if (state === 'down' && tally.state !== 'down') tally.outages++;
  Object.assign(tally, { state, since: at });
}
