import type { Fact, Instant, TodsAdvice } from '@gwanje/contract';
import { decodeTodsFrame, encodeTodsFrame, IfcCodec, inParts, TODS_FRAME_MS } from '@gwanje/protocol';
import { type ElementRef, isTrack, refKey } from '@gwanje/territory';
import type { FactLog } from '../fact-log';
import type { Plant } from '../plant';
import { addTo } from '../trains/position';
import type { Ways } from '../trains/ways';
import { TodsUnit } from './unit';

/** One frame's way from a station to its neighbour, with the one or two borders that it is about. */
interface Channel {
  sender: TodsUnit;
  receiver: TodsUnit;
  borders: { own: ElementRef; beyond: ElementRef }[];
}

/**
 * The train occupancy detection system, for every station on an `ifc` link: which tracks have ATS trains on them,
 * whose on-board equipment would misread the ATO frequency. It only advises.
 */
export class Tods {
  private readonly units = new Map<string, TodsUnit>();
  private readonly channels: Channel[];
  private readonly advice: ReadonlyMap<string, TodsAdvice>;
  private framesAtMs = -Infinity;

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
    private readonly ways: Ways,
  ) {
    this.advice = plant.ledger.of('tods');
    for (const link of plant.territory.links.filter(({ profile }) => profile === 'ifc')) {
      const { cutOffHoldMs } = new IfcCodec(link).settings;
      for (const { code } of link.stations) this.units.set(code, new TodsUnit(code, ways, cutOffHoldMs));
    }
    this.channels = [...this.units.values()].flatMap((sender) => this.channelsFrom(sender));
  }

  /** Kinds outlast only a change of territory that leaves a station's link alone: trains move while nobody looks. */
  resume(now: Instant): void {
    for (const { station, trackId: id, trainKind } of this.advice.values()) {
      if (this.plant.unbroken.has(station) && this.plant.state('track', { station, id })?.occupied)
        this.units.get(station)?.found({ station, id }, trainKind);
    }
    this.publish(now);
  }

  observe(fact: Fact, { monotonicMs }: Instant): void {
    const unit = 'station' in fact && fact.station ? this.units.get(fact.station) : undefined;
    if (!unit) return;
    const { station } = unit;
    if (fact.type === 'link' && !fact.live) unit.forget();
    if (fact.type === 'link' && fact.live) {
      for (const track of this.tracksOf(station))
        if (this.plant.state('track', track)?.occupied && !unit.occupations.has(refKey(track)))
          unit.found(track, null);
    }
    if (fact.type === 'indication' && !fact.backlog && (fact.kind === 'track' || fact.kind === 'blockTrack'))
      unit.shows({ station, id: fact.id }, fact.raw, monotonicMs);
    if (fact.type === 'telegram' && fact.trainKind)
      unit.told({ station, id: fact.id }, fact.trainKind, monotonicMs);
  }

  settle(now: Instant): void {
    if (this.units.size === 0) return;
    const { monotonicMs } = now;
    for (const unit of this.units.values()) if (unit.busy) unit.settle(monotonicMs);
    if (monotonicMs >= this.framesAtMs) {
      this.framesAtMs = (Math.floor(monotonicMs / TODS_FRAME_MS) + 1) * TODS_FRAME_MS;
      for (const channel of this.channels) this.exchange(channel, monotonicMs);
    }
    this.publish(now);
  }

  private exchange({ sender, receiver, borders }: Channel, nowMs: number): void {
    const isLive = ({ station }: TodsUnit): boolean => this.plant.station(station)?.status.live ?? false;
    const isKnown = isLive(sender) && borders.every(({ own }) => this.plant.state('track', own));
    const frame = encodeTodsFrame(
      isKnown ? borders.map(({ own, beyond }) => sender.tell(own, beyond)) : undefined,
    );
    const said = isLive(receiver) ? decodeTodsFrame(frame) : undefined;
    borders.forEach(({ own, beyond }, place) => receiver.hear(own, beyond, said?.[place], nowMs));
  }

  private publish(now: Instant): void {
    const standing = new Set<string>();
    for (const { station, occupations } of this.units.values()) {
      for (const [id, { track, train }] of occupations) {
        if (track.station !== station) continue;
        standing.add(id);
        const { kind: trainKind } = train;
        const { name, kind: trackKind } = this.ways.trackOf(track);
        const before = this.advice.get(id);
        if (before?.trainKind === trainKind && before.track === name) continue;
        const cutOff = trainKind && trainKind === 'ats';
        const tods = { id, station, track: name, trackId: track.id, trackKind, trainKind, cutOff };
        this.log.add({ type: 'tods', tods }, now.wallMs);
      }
    }
    for (const tods of [...this.advice.values()])
      if (!standing.has(tods.id)) this.log.add({ type: 'tods', tods, ended: true }, now.wallMs);
  }

  private tracksOf(station: string): ElementRef[] {
    return (this.plant.topology.station(station)?.elements ?? [])
      .filter(isTrack)
      .map(({ id }) => ({ station, id }));
  }

  private channelsFrom(sender: TodsUnit): Channel[] {
    const borders = new Map<TodsUnit, Channel['borders']>();
    for (const own of this.tracksOf(sender.station)) {
      for (const beyond of this.ways.neighbours(refKey(own))) {
        const receiver = this.units.get(beyond.station);
        if (receiver && receiver !== sender) addTo(borders, receiver, { own, beyond });
      }
    }
    return [...borders].flatMap(([receiver, all]) =>
      inParts(all, 2).map((pair) => ({ sender, receiver, borders: pair })),
    );
  }
}
