/**
 * Every state of a master link, as `machine: { state: { event: next state } }`. The machines run side by side, and
 * each starts in its first state. An event that a state does not list leaves it unchanged. Drivers of every
 * protocol use the first four; the last four belong to the standard's stop-and-wait conversation.
 */
export const TRANSITIONS = {
  /** One line's port or socket (`MasterLine`). It is `resetting` until the host says that it has closed. */
  port: {
    unopened: { opened: 'open', closed: 'closed' },
    open: { closed: 'closed', resetRequested: 'resetting' },
    resetting: { opened: 'open', closed: 'closed' },
    closed: { opened: 'open' },
  },
  /** Whether control may rely on one station's picture (`LineFailover`). */
  station: {
    unknown: { pictureComplete: 'live' },
    live: { lost: 'unknown' },
  },
  /** Whether one station answers on one line (`LineFailover`). */
  lineHealth: {
    untried: { answered: 'up', failed: 'down' },
    up: { failed: 'down', reopened: 'untried' },
    down: { answered: 'up', reopened: 'untried' },
  },
  /** The line that carries one station's polls and controls (`LineFailover`). */
  activeLine: {
    main: { swapped: 'standby' },
    standby: { swapped: 'main' },
  },
  /**
   * What one station is asked on its active line (`PollSchedule`). `opening` is the first request of the start-up
   * (3.4.2 5), with sequence 0, and `startingUp` is the rest: initial polls, then base scans. After any base scan,
   * `draining` polls without a pause until the station has no more changes queued.
   */
  conversation: {
    opening: { answered: 'startingUp', restartFromBaseScan: 'startingUp' },
    startingUp: { scanned: 'draining', restartFromInitialPoll: 'opening' },
    draining: { drained: 'polling', restartFromInitialPoll: 'opening', restartFromBaseScan: 'startingUp' },
    polling: { scanned: 'draining', restartFromInitialPoll: 'opening', restartFromBaseScan: 'startingUp' },
  },
  /** One station on one line (`StationChannel`). While `recovering`, it is only polled with sequence 0 (3.4.2 2). */
  channel: {
    normal: { gaveUp: 'recovering' },
    recovering: { answered: 'normal' },
  },
  /**
   * One message (`Exchange`), which its channel discards when it is answered or given up. After a bad reply,
   * `awaitingQuiet` lets the rest of it pass. On a shared line, `sendDueAfterSilence` lets other stations go first.
   */
  exchange: {
    sendDue: { sent: 'awaitingReply' },
    awaitingReply: { nak: 'sendDue', badReply: 'awaitingQuiet', timedOut: 'sendDueAfterSilence' },
    awaitingQuiet: { nak: 'sendDue', timedOut: 'sendDue' },
    sendDueAfterSilence: { sent: 'awaitingReply' },
  },
  /** What an LDTS says of its line to the EIS (`StationSession`). While `cutOff`, it takes only 0x70 and 0xBB. */
  eisLine: {
    working: { reportedFailed: 'cutOff' },
    cutOff: { reportedWorking: 'working', ldtsLost: 'working' },
  },
} as const;

type Transitions = typeof TRANSITIONS;
type KeysOfUnion<Union> = Union extends unknown ? keyof Union : never;
export type LinkState<Machine extends keyof Transitions> = keyof Transitions[Machine] & string;
export type LinkEvent<Machine extends keyof Transitions> = KeysOfUnion<
  Transitions[Machine][LinkState<Machine>]
> &
  string;

/** One running machine of `TRANSITIONS`. Its state changes only through `fire`. */
export class LinkStateMachine<Machine extends keyof Transitions> {
  private current: string;

  constructor(readonly machine: Machine) {
    this.current = Object.keys(TRANSITIONS[machine])[0] ?? '';
  }

  get state(): LinkState<Machine> {
    return this.current as LinkState<Machine>;
  }

  /** Returns whether the event changed the state. */
  fire(event: LinkEvent<Machine>): boolean {
    const table: Partial<Record<string, Partial<Record<string, string>>>> = TRANSITIONS[this.machine];
    const next = table[this.current]?.[event];
    if (next) this.current = next;
    return next !== undefined;
  }
}
