import { timetableChangeSchema, trainCommandSchema } from '@gwanje/contract';
import { TestCentre } from './test-centre';

/** Two drawn stations on a single line, each with a loop. Trains come in at AAA's west end and end at BBB. */
export const DRAWN = `
format: 1
name: Drawn
stations:
  - code: AAA
    name: 가
    dtsNo: 7
    elements:
      - { kind: mode, name: MODE }
      - { kind: blockTrack, name: WT, path: "0,0 4,0", boundary: true }
      - { kind: track, name: 21T, path: "4,0 9,0; 6,0 8,-2 9,-2" }
      - { kind: track, name: 1T, path: "9,0 19,0", platform: 1 }
      - { kind: track, name: 2T, path: "9,-2 19,-2", platform: 2 }
      - { kind: track, name: 51T, path: "19,0 24,0; 19,-2 20,-2 22,0" }
      - { kind: blockTrack, name: ET, path: "24,0 28,0", joins: [BBB/WT] }
      - { kind: switch, name: 21, at: "6,0" }
      - { kind: switch, name: 51, at: "22,0" }
      - { kind: mainSignal, name: 1A, at: "4,0", facing: right }
      - { kind: mainSignal, name: 3A, at: "19,0", facing: right }
      - { kind: mainSignal, name: 3B, at: "19,-2", facing: right }
      - { kind: mainSignal, name: 4A, at: "9,0", facing: left }
      - { kind: route, name: 1A-1T, signal: 1A, to: 1T }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 3A-ET, signal: 3A, to: ET }
      - { kind: route, name: 3B-ET, signal: 3B, to: ET }
      - { kind: route, name: 4A-WT, signal: 4A, to: WT }
  - code: BBB
    name: 나
    dtsNo: 8
    elements:
      - { kind: mode, name: MODE }
      - { kind: blockTrack, name: WT, path: "0,0 4,0", boundary: true }
      - { kind: track, name: 1T, path: "4,0 12,0", buffer: "12,0", platform: 1 }
links:
  - { name: AAA, profile: ctc-ldts, stations: [{ code: AAA }], main: "tcp://127.0.0.1:7001" }
  - { name: BBB, profile: ctc-ldts, stations: [{ code: BBB }], main: "tcp://127.0.0.1:7002" }
`;

export const TIMETABLED = `${DRAWN}
tde:
  destinations: [{ name: 서울, code: 99 }]
  classes: [{ name: 무궁화, code: 300 }]
timetable:
  days: [{ name: weekday, weekdays: [mon, tue, wed, thu, fri] }, { name: holiday, weekdays: [sat, sun] }]
  classes: [{ name: 무궁화 }]
  trains:
    - number: "101"
      class: 무궁화
      days: [weekday]
      next: "102"
      calls:
        - { station: AAA, track: 1T, arrive: "08:05", depart: "08:06" }
        - { station: BBB, track: 1T, arrive: "08:10" }
    - number: "102"
      destination: 서울
      days: [weekday]
      calls:
        - { station: BBB, track: 1T, depart: "08:20" }
        - { station: AAA, track: 1T, arrive: "08:24", depart: "08:25" }
    - { number: "901", days: [holiday], calls: [{ station: AAA, track: 1T, arrive: "08:07" }] }
    - { number: "103", calls: [{ station: AAA, track: 2T, arrive: "08:12", depart: "08:30" }, { station: BBB, arrive: "08:35" }] }
    - { number: "199", days: [holiday], calls: [{ station: AAA, arrive: "23:58", depart: "24:02" }, { station: BBB, arrive: "24:10" }] }
`;

/** A room whose stations acknowledge every message, with short words for what trains do. */
export class TrafficTestCentre extends TestCentre {
  readonly sent: any[] = [];
  answering = true;

  static override live(text = DRAWN, at = '2026-03-02T08:00:00+09:00'): TrafficTestCentre {
    const centre = new TrafficTestCentre(text, {}, { wallMs: Date.parse(at), monotonicMs: 5000 });
    for (const { code } of centre.territory.stations) centre.goLive(code);
    return centre;
  }

  /** One frame of a station: `+1T` is occupied and `-1T` clear. A second passes after it. */
  frame(station: string, changes: string, afterMs = 1000) {
    const pairs = changes
      .split(' ')
      .map(
        (change) =>
          [this.element(`${station} ${change.slice(1)}`).id, change[0] === '+' ? 0x02 : 0x03] as const,
      );
    this.report({ type: 'changes', station, changes: pairs });
    this.pass(afterMs);
  }

  /** One frame for each change. */
  frames(station: string, changes: string) {
    for (const change of changes.split(' ')) this.frame(station, change);
  }

  set(...routes: string[]) {
    for (const route of routes) this.show(route, { set: true });
  }

  override pass(ms: number) {
    for (let left = ms; left > 0; left -= 1000) {
      super.pass(Math.min(left, 1000));
      this.finishWrites();
      for (const { id: order, station, request } of this.orders.splice(0)) {
        this.sent.push({ station, ...(request.type === 'tde' ? request.tde : (request as any).change) });
        this.report({ type: 'delivery', order, outcome: this.answering ? 'acknowledged' : 'unanswered' });
      }
    }
  }

  until(time: string) {
    this.pass(Date.parse(`2026-03-02T${time}+09:00`) - this.now.wallMs);
  }

  correct(command: object): any {
    const result = this.perform('correctTrainNumber', { command: trainCommandSchema.parse(command) });
    this.pass(100);
    return 'refusal' in result ? result.refusal.code : result.trains;
  }

  insert(number: string, place: string) {
    const [station, track] = place.split(' ');
    return this.correct({ action: 'insert', number, station, track });
  }

  amend(change: object): any {
    const result = this.perform('amendTimetable', { change: timetableChangeSchema.parse(change) });
    this.pass(100);
    return 'refusal' in result ? result.refusal.code : result;
  }

  /** As in `101 AAA 1T`, followed by any doubt. */
  get trains(): string[] {
    return [...this.ledger.of('train').values()].map(({ number, station, track, doubt }) =>
      [number, station, track, doubt ?? []].flat().join(' '),
    );
  }

  get doubtAlarms(): string[] {
    return this.alarms
      .filter(({ condition, active }) => condition === 'train.doubt' && active)
      .map(({ text }) => text.en);
  }
}
