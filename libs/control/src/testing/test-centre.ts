import {
  commandRequestSchema,
  explainRefusal,
  type Fact,
  type FactOf,
  type FieldReportBody,
  isRefusal,
  Ledger,
  type Order,
  type Right,
  toPicture,
} from '@gwanje/contract';
import { type ElementKind, encodeState } from '@gwanje/protocol';
import { readTerritory, type Territory } from '@gwanje/territory';
import type { ActionName } from '../actions/actions';
import { CentreHost } from '../centre/centre-host';
import type { Dispatcher } from '../centre/dispatcher';
import { EMPTY_STATE, type RecoveredState } from '../centre/recovered-state';

export const TWO_STATIONS = `
format: 1
name: Test line
stations:
  - code: YSU
    name: 양수
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: switch, name: "21" }
      - { kind: mainSignal, name: 1A }
      - { kind: mainSignal, name: 2A }
      - { kind: mainSignal, name: 4A }
      - { kind: route, name: 1A-1T, signal: 1A, tracks: [21T, 1T], switches: { "21": normal } }
      - { kind: route, name: 1A-2T, signal: 1A, tracks: [21T, 2T], switches: { "21": reverse } }
      - { kind: route, name: 2A-1T, signal: 2A, tracks: [51T, 1T] }
      - { kind: route, name: 4A-3T, signal: 4A, tracks: [3T] }
      - { kind: track, name: 21T }
      - { kind: track, name: 51T }
      - { kind: track, name: 1T }
      - { kind: track, name: 2T }
      - { kind: track, name: 3T }
      - { kind: allStop, name: SES }
      - { kind: heater, name: H1 }
      - { kind: misc, name: MISC }
  - { code: SWN, name: 신원, elements: [{ kind: mode, name: MODE }, { kind: switch, name: "21" }] }
  - { code: GSU, name: 국수, elements: [{ kind: mode, name: MODE }, { kind: switch, name: "21" }] }
links:
  - name: west
    profile: ctc-ldts
    stations: [{ code: YSU }]
    main: tcp://127.0.0.1:7001
    standby: tcp://127.0.0.1:7002
  - name: east
    profile: concentrator
    stations: [{ code: SWN, stationNo: 1 }, { code: GSU, stationNo: 2 }]
    main: tcp://127.0.0.1:7003
`;

export function territoryOf(text: string): Territory {
  const { territory, problems } = readTerritory(text);
  if (!territory) throw new Error(JSON.stringify(problems));
  return territory;
}

/** AUTO and stacks are tested in their own project. */
const NO_DISPATCHER = { resume() {}, observe() {}, tick() {} } as unknown as Dispatcher;

/** A centre in simulated time, with the test as its field. Elements are named as in `YSU 21`. */
export class TestCentre {
  territory: Territory;
  host: CentreHost;
  /** Who gives commands. With no rights, the centre itself. */
  actor: { user: string; rights?: readonly Right[] } = { user: 'kim' };
  readonly facts: Fact[] = [];
  /** What the centre has sent to the links, and withdrawn from them. */
  readonly orders: Order[] = [];
  readonly withdrawals: string[] = [];
  /** The disk never finishes by itself: a command waits for `release`, and a message for `finishWrites`. */
  private readonly writes: ((stored: boolean) => void)[] = [];
  private commands = 0;

  constructor(
    text = TWO_STATIONS,
    past: Partial<RecoveredState> = {},
    public now = { wallMs: Date.parse('2026-03-02T08:00:00+09:00'), monotonicMs: 5000 },
    dispatcher: object = {},
  ) {
    this.territory = territoryOf(text);
    this.host = new CentreHost(
      {
        territory: this.territory,
        version: 1,
        recovered: { ...EMPTY_STATE, ...past },
        createDispatcher: () => ({ ...NO_DISPATCHER, ...dispatcher }),
      },
      {
        now: () => this.now,
        record: (facts) => facts.forEach((fact) => this.facts.push(fact)),
        whenStored: (callback) => this.writes.push(callback),
        send: (order) => this.orders.push(order),
        withdraw: (ids) => this.withdrawals.push(...ids),
      },
    );
  }

  /** Every station live, healthy, and in the mode that its link controls. */
  static live(text = TWO_STATIONS): TestCentre {
    const centre = new TestCentre(text);
    for (const { code } of centre.territory.stations) centre.goLive(code);
    return centre;
  }

  of<Type extends Fact['type']>(type: Type): FactOf<Type>[] {
    return this.facts.filter((fact) => fact.type === type) as FactOf<Type>[];
  }

  /** As a console or a restart would fold it. */
  get ledger(): Ledger {
    const ledger = new Ledger();
    for (const fact of this.facts) ledger.apply(fact);
    return ledger;
  }

  get alarms() {
    return [...this.ledger.of('alarm').values()];
  }

  /** After a crash, an hour later. */
  restarted(text = TWO_STATIONS, laterMs = 3_600_000): TestCentre {
    const commands = new Map(this.of('command').map((fact) => [fact.command.id, fact]));
    const past = {
      lastSeq: this.facts.length,
      commands: [...commands.values()],
      ledger: this.ledger.snapshot(),
    };
    return new TestCentre(text, past, { wallMs: this.now.wallMs + laterMs, monotonicMs: 0 });
  }

  /** Applies another territory while running. */
  change(text: string) {
    this.territory = territoryOf(text);
    this.perform('changeTerritory', { territory: this.territory, version: 2 }, { user: 'admin' });
  }

  /** Returns the result, or the refusal in words. */
  perform(
    name: ActionName,
    request: any,
    actor: TestCentre['actor'] = { user: 'kim' },
    idempotencyKey?: string,
  ): any {
    const result = this.host.perform({ name, request, ...actor, idempotencyKey });
    return isRefusal(result) ? { refusal: explainRefusal(result) } : result;
  }

  /** Tells the centre that writing a command has ended. Returns the order, if one was sent. */
  release(id: string, stored = true): Order | undefined {
    const before = this.orders.length;
    this.host.handle({ type: 'commandStored', id, stored });
    return this.orders.splice(before)[0];
  }

  finishWrites(stored = true) {
    for (const callback of this.writes.splice(0)) callback(stored);
  }

  report(...bodies: FieldReportBody[]) {
    this.host.handle({
      type: 'reports',
      reports: bodies.map((body) => ({ ...body, at: this.now.wallMs })),
    });
  }

  goLive(station: string, flagsByName: Record<string, object> = {}) {
    const link = this.territory.links.find(({ stations }) => stations.some(({ code }) => code === station));
    const rest: Partial<Record<ElementKind, object>> = {
      mode: link?.profile === 'concentrator' ? { rc: true } : { ctc: true },
      switch: { normal: true },
    };
    const states = this.territory.stations
      .find(({ code }) => code === station)!
      .elements.map(
        ({ id, kind, name }) => [id, encodeState(kind, flagsByName[name] ?? rest[kind] ?? {})] as const,
      );
    this.report({ type: 'live', station, picture: toPicture(states) });
  }

  element(place: string) {
    const [station, name] = place.split(' ') as [string, string];
    const { elements } = this.territory.stations.find(({ code }) => code === station)!;
    return { station, ...elements.find((each) => each.name === name)! };
  }

  /** The field shows each of the states in turn, all in one frame. */
  show(place: string, ...states: object[]) {
    const { station, id, kind } = this.element(place);
    this.report({ type: 'changes', station, changes: states.map((flags) => [id, encodeState(kind, flags)]) });
  }

  pass(ms: number) {
    for (let left = ms; left > 0; left -= 1000) {
      const stepMs = Math.min(left, 1000);
      this.now = { wallMs: this.now.wallMs + stepMs, monotonicMs: this.now.monotonicMs + stepMs };
      this.host.handle({ type: 'tick' });
    }
  }

  submit(place: string, action: string, more: object = {}, idempotencyKey?: string): any {
    const [station, element] = place.split(' ');
    const request = commandRequestSchema.parse({ station, element, action, ...more });
    const id = `command ${++this.commands}`;
    const result = this.perform('submitCommand', { id, request }, this.actor, idempotencyKey);
    return result.command ?? result;
  }

  /** Gives a command and takes it as far as the station's ACK. */
  send(place: string, action: string, more: object = {}): string {
    const { id, explanation } = this.submit(place, action, more);
    if (!this.release(id)) throw new Error(`Not released: ${explanation?.text.en}`);
    this.report(
      { type: 'delivery', order: id, outcome: 'sent' },
      { type: 'delivery', order: id, outcome: 'acknowledged' },
    );
    return id;
  }

  /** Its status, and the code of its explanation if it has one. */
  status(id: string): string {
    const { status, explanation } = this.host.query('command', id)!;
    return explanation ? `${status}: ${explanation.code}` : status;
  }
}
