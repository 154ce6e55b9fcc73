import {
  createFarEnd,
  type FarEnd,
  type LineName,
  type LinkLines,
  type Misbehaviour,
  type StationDevice,
  type StationPort,
} from '@gwanje/link';
import type { TrainKind } from '@gwanje/protocol';
import type { Link } from '@gwanje/territory';
import type { SimulatedStation } from '../station/station';
import type { SimulationWorld } from '../simulation-world';
import { SimulatedLdts } from './ldts';

export type SimulatedLinkFault = 'silent' | 'corrupt' | 'loseReplies' | 'delay';

const MISBEHAVIOURS: Record<SimulatedLinkFault, Misbehaviour> = {
  silent: { silent: true },
  corrupt: { corruptReplies: 0.3 },
  loseReplies: { dropReplies: 0.3 },
  delay: { delayRepliesMs: 700 },
};

/** One station's connection to a link. */
export interface LinkDrop {
  station: SimulatedStation;
  port: StationPort;
  faults: Set<SimulatedLinkFault>;
  /** Present on a `ctc-ldts` link. */
  ldts?: SimulatedLdts;
}

export interface SimulatedLinkOptions {
  lines?: LinkLines;
  /** The LDTS reaches its EIS over a line, through an `EisRelay`, instead of being connected to it directly. */
  chained?: boolean;
}

/** The simulated stations at the far end of one link. The host moves bytes to and from `end`. */
export class SimulatedLink {
  readonly end: FarEnd;
  readonly drops: LinkDrop[];
  readonly cutLines = new Set<LineName>();

  constructor(
    world: SimulationWorld,
    readonly link: Link,
    { lines, chained = false }: SimulatedLinkOptions = {},
  ) {
    const { profile, dialect, terms, pollMs } = link;
    const { atsTrains = [] } = world.territory.simulation ?? {};
    const kindOf = (number: string): TrainKind =>
      atsTrains.some((start) => number.startsWith(start)) ? 'ats' : 'ato';
    const members = link.stations.map(({ code, stationNo }) => {
      const station = world.station(code);
      const ldts = profile === 'ctc-ldts' ? new SimulatedLdts(world.clock) : undefined;
      const { elements } = station.definition;
      const eisId = elements.find(({ kind }) => kind === 'eis')?.id;
      const device = ldts ?? deviceOf(station);
      const elementIds = elements.map(({ id }) => id);
      return { station, ldts, setup: { stationNo, elementIds, eisId, kindOf, device } };
    });
    const stations = members.map(({ setup }) => setup);
    const seed = Math.floor(world.random() * 2 ** 32);
    this.end = createFarEnd({ profile, dialect, terms, lines, pushMs: pollMs, seed, stations });

    this.drops = members.map(({ station, ldts }, index) => ({
      station,
      ldts,
      port: this.end.port(index),
      faults: new Set(),
    }));
    for (const { station, ldts, port } of this.drops) {
      if (!ldts) {
        wireToPort(station, port);
        continue;
      }
      if (!chained) wireToLdts(station, ldts);
      ldts.attach(port);
      ldts.onStatus = () => this.applyFaults();
    }
  }

  /** Must be called after a change to `cutLines` or to a drop's `faults`. */
  applyFaults(): void {
    for (const { port, faults, ldts } of this.drops) {
      const misbehaviour: Misbehaviour = { silent: ldts?.dead || [...this.cutLines] };
      for (const fault of faults) Object.assign(misbehaviour, MISBEHAVIOURS[fault]);
      port.misbehave(misbehaviour);
    }
  }
}

function deviceOf(station: SimulatedStation): StationDevice {
  return {
    stateOf: (id) => station.elements.get(id)?.raw,
    handle: (instruction) => station.inbox.receive(instruction),
  };
}

function wireToPort(station: SimulatedStation, port: StationPort): void {
  station.listeners.add({
    changed: (id, raw) => port.changed(id, raw),
    trainsChanged: (trains) => port.trainsChanged(trains),
    event: (event) => {
      port.event(event);
      // The standard leaves a monitor link's event format to the maker. The simulator uses the concentrator's.
      port.makerEvent(Uint8Array.of(event.number, event.arg1, event.arg2));
    },
  });
  const trains = station.numbers.list();
  if (trains.length > 0) port.trainsChanged(trains);
}

function wireToLdts(station: SimulatedStation, ldts: SimulatedLdts): void {
  for (const [id, { raw }] of station.elements) ldts.changed(id, raw);
  ldts.toEis = (instruction) => station.inbox.receive(instruction);
  ldts.setEisAnswers(true);
  station.listeners.add(ldts);
}
