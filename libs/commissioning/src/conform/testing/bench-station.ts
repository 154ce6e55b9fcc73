import type { OutgoingReply, StationPort } from '@gwanje/link';
import {
  actionsOf,
  encodeLdtsStatus,
  encodeState,
  type Action,
  type ElementKind,
  type Instruction,
  type Profile,
  type StationReply,
  type MasterRequest,
} from '@gwanje/protocol';
import { readTerritory } from '@gwanje/territory';
import { SimulatedBench } from '../../port/testing/simulated-bench';
import { findLink } from '../../find-link';
import { runConformanceTest } from '../conform';

const KINDS = [
  'mode',
  'power',
  'eis',
  'switch',
  'route',
  'shuntRoute',
  'blockDirection',
  'allStop',
  'heater',
];

/** The element that each action shows on, and the state that it leaves there. */
const EFFECTS: Partial<Record<Action, [ElementKind | undefined, number]>> = {
  'mode.approveCtc': ['mode', 0x04],
  'mode.approveRc': ['mode', 0x10],
  'switch.normal': [undefined, 0x01],
  'switch.reverse': [undefined, 0x02],
  'route.set': [undefined, 0x80],
  'route.cancel': [undefined, 0],
  'block.depart': [undefined, 0x01],
  'block.cancel': [undefined, 0],
  'shuntLamps.off': ['power', 0x9f],
  'shuntLamps.on': ['power', 0x1f],
  'allStop.set': ['allStop', 1],
  'allStop.release': ['allStop', 0],
  'heater.on': [undefined, 0x02],
  'heater.off': [undefined, 0],
};

/** A station with every kind of control and 300 tracks, which is requesting remote control. It conforms by default. */
export class BenchStation {
  readonly territory;
  readonly bench: SimulatedBench;
  readonly port: StationPort;
  readonly states: Map<number, number>;
  readonly instructions: Instruction[] = [];
  obeys = true;

  constructor(
    readonly profile: Profile,
    { baud, pushMs, stationNo = 2 }: { baud?: number; pushMs?: number; stationNo?: number } = {},
  ) {
    const tracks = Array.from({ length: 300 }, (_, index) => ({ kind: 'track', name: `${index}T` }));
    const elements = [...KINDS.map((kind) => ({ kind, name: `<${kind}>` })), ...tracks];
    const stations = [{ code: 'A', stationNo: profile === 'concentrator' ? stationNo : undefined }];
    const links = [{ name: 'A', profile, stations, main: 'tcp://127.0.0.1:1', standby: 'tcp://127.0.0.1:2' }];
    const file = {
      format: 1,
      name: 'Bench',
      timeZone: 'Asia/Seoul',
      stations: [{ code: 'A', name: 'A', elements }],
      links,
    };
    this.territory = readTerritory(JSON.stringify(file)).territory!;

    const all = this.territory.stations[0]!.elements;
    this.states = new Map(all.map(({ id, kind }) => [id, encodeState(kind, {})]));
    this.states.set(this.idOf('switch'), 0x01).set(0, profile === 'concentrator' ? 0x21 : 0x03);
    const device = {
      stateOf: (id: number) => this.states.get(id),
      handle: (each: Instruction) => this.handle(each),
    };
    const setup = { stationNo, elementIds: all.map(({ id }) => id), eisId: this.idOf('eis'), device };
    const { dialect } = this.territory.links[0]!;
    this.bench = new SimulatedBench({
      profile,
      dialect,
      pushMs,
      lines: { main: { baud }, standby: { baud } },
      stations: [setup],
    });
    this.port = this.bench.end.port();
    this.port.event({ number: 21, arg1: 0, arg2: 0 });
    this.port.trainsChanged([{ trackId: this.idOf('track'), number: 'A0234' }]);
  }

  idOf(kind: ElementKind) {
    return this.territory.stations[0]!.elements.find((element) => element.kind === kind)!.id;
  }

  /** Alters replies. `change` returns the fields to replace, null to drop the reply, or undefined to leave it. */
  tamper(
    change: (
      answer: OutgoingReply,
      request: MasterRequest | undefined,
    ) => Partial<OutgoingReply> | null | undefined | false,
  ) {
    this.port.misbehave({
      tamper: (answer, request) => {
        const changed = change(answer, request);
        return changed === null ? [] : [{ ...answer, ...changed }];
      },
    });
  }

  replyWith(type: MasterRequest['type'], reply: StationReply) {
    this.tamper((_, request) => request?.type === type && { reply });
  }

  test(bench = true) {
    const ports = { main: this.bench.port('main'), standby: this.bench.port('standby') };
    return runConformanceTest({ territory: this.territory, ...findLink(this.territory, 'A'), ports, bench });
  }

  private handle(instruction: Instruction) {
    this.instructions.push(instruction);
    if (!this.obeys) return;
    if (instruction.type === 'changeover')
      this.port.ldtsStatusChanged(encodeLdtsStatus({ [`system${instruction.system}Online`]: true }));
    const effect = instruction.type === 'control' && EFFECTS[actionsOf(instruction)[0]!];
    if (!effect) return;
    const id = effect[0] ? this.idOf(effect[0]) : instruction.id;
    this.states.set(id, effect[1]);
    this.port.changed(id, effect[1]);
  }
}
