import type { Text } from '@gwanje/texts';
import {
  type Fact,
  formatTime,
  type Instant,
  Ledger,
  type LedgerSnapshot,
  RailwayState,
  type StationState,
} from '@gwanje/contract';
import { decodeState, type ElementKind, type StateOf } from '@gwanje/protocol';
import {
  type Element,
  type ElementRef,
  isTrack,
  type Link,
  type Station,
  type Territory,
  Topology,
} from '@gwanje/territory';

/** Decoded states are cached, since AUTO reads the same few states many times a second. */
const DECODED: Partial<Record<ElementKind, object[]>> = {};

/** The territory together with its live state: all that a rule may look at. */
export class RailwayModel {
  readonly topology: Topology;
  readonly ledger: Ledger;
  private readonly stationStates: RailwayState;
  private readonly links = new Map<string, Link>();

  constructor(
    readonly territory: Territory,
    entries: LedgerSnapshot,
    /** When these rules started, in wall time. */
    readonly startedAt: number,
    /** The states of the stations that a territory change did not interrupt. */
    readonly uninterrupted: ReadonlyMap<string, StationState> = new Map(),
  ) {
    this.ledger = new Ledger(entries);
    this.topology = new Topology(territory.stations);
    const codes = territory.stations.map(({ code }) => code);
    this.stationStates = new RailwayState(codes, 'starting', startedAt);
    for (const [code, state] of uninterrupted) this.stationStates.stations.set(code, state);
    for (const link of territory.links) for (const { code } of link.stations) this.links.set(code, link);
  }

  apply(fact: Fact): void {
    if (!this.ledger.apply(fact)) this.stationStates.apply(fact);
  }

  formatTime({ wallMs }: Pick<Instant, 'wallMs'>): string {
    return formatTime(wallMs, this.territory.timeZone);
  }

  linkOf(code: string): Link | undefined {
    return this.links.get(code);
  }

  /** Whether every station that has a link is live. */
  get allLive(): boolean {
    return [...this.links.keys()].every((code) => this.station(code)?.status.live);
  }

  station(code: string): StationState | undefined {
    return this.stationStates.stations.get(code);
  }

  /** Undefined while the element's station is unknown. */
  state<Kind extends ElementKind>(kind: Kind, { station, id }: ElementRef): StateOf<Kind> | undefined {
    const raw = this.station(station)?.raw(id) ?? null;
    return raw === null
      ? undefined
      : (((DECODED[kind] ??= [])[raw] ??= decodeState(kind, raw)) as StateOf<Kind>);
  }

  /** The states of all a station's elements of one kind; most such kinds have one. */
  statesOf<Kind extends ElementKind>(kind: Kind, { code, elements }: Station): StateOf<Kind>[] {
    return elements.flatMap(({ id, kind: its }) =>
      its === kind ? (this.state(kind, { station: code, id }) ?? []) : [],
    );
  }

  /** Empty if there is no such station. */
  elementsOf(code: string): readonly Element[] {
    return this.topology.station(code)?.elements ?? [];
  }

  tracksOf(station: string): ElementRef[] {
    return this.elementsOf(station).flatMap((each) => (isTrack(each) ? { station, id: each.id } : []));
  }

  stationName(code: string): Text {
    const { name = code, nameEn = name } = this.topology.station(code) ?? {};
    return { en: nameEn, ko: name };
  }

  nameOf(ref: ElementRef): string {
    return this.topology.element(ref)?.name ?? `ID ${ref.id}`;
  }
}
