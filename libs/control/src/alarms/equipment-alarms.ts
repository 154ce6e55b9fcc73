import { inBothLanguages, type Text } from '@gwanje/texts';
import { type Fact, type FactOf, type Instant } from '@gwanje/contract';
import {
  decodeState,
  EVENTS,
  flagIsOn,
  type Indication,
  INDICATIONS,
  KIND_NAMES,
  LDTS_INDICATIONS,
  TRACK_FAULT_NAMES,
} from '@gwanje/protocol';
import type { Element } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import type { AlarmManager } from './alarm-manager';

type NamedElement = Pick<Element, 'id' | 'kind'> & { name: string };

const faultsIn = (table: readonly Indication[]): Indication[] =>
  table.filter(({ faultWhen }) => faultWhen !== undefined);
const FAULT_BITS = new Map(Object.entries(INDICATIONS).map(([kind, table]) => [kind, faultsIn(table)]));
const EVENT_NAMES = new Map(Object.entries(EVENTS).map(([name, { number }]) => [number, name]));

const isFaulty = (bit: Indication, raw: number): boolean => flagIsOn(bit, raw) === bit.faultWhen;
const idOf = (...parts: (string | number)[]): string => parts.join('/');

/** Raises alarms for the faults that stations report. Only a live station clears them, never a lost link. */
export class EquipmentAlarms {
  constructor(
    private readonly railway: RailwayModel,
    private readonly alarms: AlarmManager,
  ) {}

  /** Clears the alarms of elements that the territory no longer has, since nothing else ever would. */
  resume(now: Instant): void {
    for (const { id, station, kind, element, momentary } of [...this.alarms.alarms.values()]) {
      if (station === null || momentary) continue;
      const elements = this.railway.topology.station(station)?.elements;
      const exists = kind ? elements?.some((each) => each.kind === kind && each.name === element) : elements;
      if (!exists) this.alarms.clear(id, now);
    }
  }

  observe(fact: Fact, now: Instant): void {
    if (fact.type === 'indication' && !fact.backlog) {
      this.checkElement(fact.station, { id: fact.id, kind: fact.kind, name: fact.element }, fact.raw, now);
    } else if (fact.type === 'link' && fact.live) {
      for (const element of this.railway.elementsOf(fact.station)) {
        const raw = this.railway.station(fact.station)?.raw(element.id) ?? null;
        if (raw !== null) this.checkElement(fact.station, element, raw, now);
      }
    } else if (fact.type === 'ldts') {
      this.checkLdts(fact, now);
    } else if (fact.type === 'event') {
      this.raiseForEvent(fact, now);
    } else if (fact.type === 'anomaly') {
      const { station, text } = fact;
      const condition = 'link.anomaly';
      this.alarms.raise({ id: idOf(condition, station), condition, station, text, momentary: true }, now);
    }
  }

  private checkElement(station: string, element: NamedElement, raw: number, now: Instant): void {
    const { id: elementId, kind, name } = element;
    const subject = { station, element: name, kind, elementId };
    for (const bit of FAULT_BITS.get(kind) ?? []) {
      const condition = `${kind}.${bit.flag}`;
      const id = idOf(condition, station, name);
      if (!isFaulty(bit, raw)) this.alarms.clear(id, now, raw);
      else this.alarms.raise({ id, condition, ...subject, text: textOf(element, bit, raw) }, now, raw);
    }
  }

  private checkLdts({ station, raw }: FactOf<'ldts'>, now: Instant): void {
    for (const bit of faultsIn(LDTS_INDICATIONS)) {
      const condition = `ldts.${bit.flag}`;
      const id = idOf(condition, station);
      const text = inBothLanguages((language) => `LDTS: ${bit.on[language]}`);
      if (isFaulty(bit, raw)) this.alarms.raise({ id, condition, station, text }, now, raw);
      else this.alarms.clear(id, now, raw);
    }
  }

  private raiseForEvent(event: FactOf<'event'>, now: Instant): void {
    const { station, bytes, text, id: elementId, kind, element } = event;
    // On a monitor link, events are in the maker's own format, which we cannot read, and may be routine.
    if (this.railway.linkOf(station)?.profile === 'monitor') return;
    const [number = 0, first = 0, second = 0] = bytes;
    const name = EVENT_NAMES.get(number);
    const condition = `event.${name ?? 'unknown'}`;
    if (name === 'vrdEnergised') this.alarms.clear(idOf('event.vrdDropped', station, first), now);
    const aboutOneSystem = name === 'vrdDropped';
    const id = idOf(condition, station, ...(name ? (aboutOneSystem ? [first] : [first, second]) : [number]));
    const subject = element !== undefined && { element, kind, elementId };
    this.alarms.raise({ id, condition, station, ...subject, text, momentary: true }, now);
  }
}

function textOf({ kind, name }: NamedElement, bit: Indication, raw: number): Text {
  const trackFault = kind === 'track' || kind === 'blockTrack' ? decodeState(kind, raw).fault : null;
  const fault = trackFault ? TRACK_FAULT_NAMES[trackFault] : bit.on;
  return inBothLanguages((language) => `${KIND_NAMES[kind][language]} ${name}: ${fault[language]}`);
}
