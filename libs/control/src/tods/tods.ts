import type { Fact, Instant, TodsAdvice } from '@gwanje/contract';
import { decodeTodsFrame, encodeTodsFrame, IfcCodec, inParts, TODS_FRAME_MS } from '@gwanje/protocol';
import { type ElementRef, refKey } from '@gwanje/territory';
import type { FactLog } from '../fact-log';
import type { RailwayModel } from '../railway-model';
import { addTo } from '../trains/position';
import type { TrackGraph } from '../trains/track-graph';
import { TodsUnit } from './unit';

/** Carries one frame from a station to its neighbour. A frame covers one or two pairs of tracks that meet. */
interface TodsChannel {
  sender: TodsUnit;
  receiver: TodsUnit;
  borders: { own: ElementRef; beyond: ElementRef }[];
}

/**
 * The train occupancy detection system for stations on `ifc` links. It finds the tracks that have ATS trains on them,
 * whose on-board equipment would misread the ATO frequency. It only advises.
 */
export class Tods {
  private readonly units = new Map<string, TodsUnit>();
  private readonly channels: TodsChannel[];
  private readonly advice: ReadonlyMap<string, TodsAdvice>;
  private framesAtMs = -Infinity;

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
    private readonly trackGraph: TrackGraph,
  ) {
    this.advice = railway.ledger.of('tods');
    for (const link of railway.territory.links.filter(({ profile }) => profile === 'ifc')) {
      const { cutOffHoldMs } = new IfcCodec(link).settings;
      for (const { code } of link.stations)
        this.units.set(code, new TodsUnit(code, trackGraph, cutOffHoldMs));
    }
    this.channels = [...this.units.values()].flatMap((sender) => this.channelsFrom(sender));
  }

  /** Keeps the known train kinds only at stations that were watched throughout, since trains move during a gap. */
  resume(now: Instant): void {
    for (const { station, trackId: id, trainKind } of this.advice.values()) {
      if (this.railway.uninterrupted.has(station) && this.railway.state('track', { station, id })?.occupied)
        this.units.get(station)?.addExisting({ station, id }, trainKind);
    }
    this.publish(now);
  }

  observe(fact: Fact, { monotonicMs }: Instant): void {
    const unit = 'station' in fact && fact.station ? this.units.get(fact.station) : undefined;
    if (!unit) return;
    const { station } = unit;
    if (fact.type === 'link' && !fact.live) unit.reset();
    if (fact.type === 'link' && fact.live) {
      for (const track of this.railway.tracksOf(station))
        if (this.railway.state('track', track)?.occupied && !unit.occupations.has(refKey(track)))
          unit.addExisting(track, null);
    }
    if (fact.type === 'indication' && !fact.backlog && (fact.kind === 'track' || fact.kind === 'blockTrack'))
      unit.handleIndication({ station, id: fact.id }, fact.raw, monotonicMs);
    if (fact.type === 'telegram' && fact.trainKind)
      unit.handleTelegram({ station, id: fact.id }, fact.trainKind, monotonicMs);
  }

  settle(now: Instant): void {
    if (this.units.size === 0) return;
    const { monotonicMs } = now;
    for (const unit of this.units.values()) if (unit.busy) unit.settle(monotonicMs);
    if (monotonicMs >= this.framesAtMs) {
      this.framesAtMs = (Math.floor(monotonicMs / TODS_FRAME_MS) + 1) * TODS_FRAME_MS;
      for (const channel of this.channels) this.sendFrame(channel, monotonicMs);
    }
    this.publish(now);
  }

  private sendFrame({ sender, receiver, borders }: TodsChannel, nowMs: number): void {
    const isLive = ({ station }: TodsUnit): boolean => this.railway.station(station)?.status.live ?? false;
    const isKnown = isLive(sender) && borders.every(({ own }) => this.railway.state('track', own));
    const frame = encodeTodsFrame(
      isKnown ? borders.map(({ own, beyond }) => sender.describeBorder(own, beyond)) : undefined,
    );
    const received = isLive(receiver) ? decodeTodsFrame(frame) : undefined;
    borders.forEach(({ own, beyond }, place) => receiver.handleBorder(own, beyond, received?.[place], nowMs));
  }

  private publish(now: Instant): void {
    const current = new Set<string>();
    for (const { station, occupations } of this.units.values()) {
      for (const [id, { track, train }] of occupations) {
        if (track.station !== station) continue;
        current.add(id);
        const { kind: trainKind } = train;
        const { name, kind: trackKind } = this.trackGraph.trackOf(track);
        const before = this.advice.get(id);
        if (before?.trainKind === trainKind && before.track === name) continue;
        const cutOff = trainKind && trainKind === 'ats';
        const tods = { id, station, track: name, trackId: track.id, trackKind, trainKind, cutOff };
        this.log.add({ type: 'tods', tods }, now.wallMs);
      }
    }
    for (const tods of [...this.advice.values()])
      if (!current.has(tods.id)) this.log.add({ type: 'tods', tods, ended: true }, now.wallMs);
  }

  private channelsFrom(sender: TodsUnit): TodsChannel[] {
    const borders = new Map<TodsUnit, TodsChannel['borders']>();
    for (const own of this.railway.tracksOf(sender.station)) {
      for (const beyond of this.trackGraph.neighbours(refKey(own))) {
        const receiver = this.units.get(beyond.station);
        if (receiver && receiver !== sender) addTo(borders, receiver, { own, beyond });
      }
    }
    return [...borders].flatMap(([receiver, all]) =>
      inParts(all, 2).map((pair) => ({ sender, receiver, borders: pair })),
    );
  }
}
