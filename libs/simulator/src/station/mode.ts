import type { EventName, FlagsOf } from '@gwanje/protocol';
import type { Timer } from '../clock';
import { type Refusal, say } from '../refusal';
import type { SimulatedStation } from './station';

export type Mode = 'local' | 'ctc' | 'rc';

const ANSWER_MS = 2000;
/** An operator who was handed the station offers it back after this long. */
const OFFER_BACK_MS = 30_000;

const REQUEST_EVENTS: Record<Mode, { made: EventName; withdrawn: EventName }> = {
  local: { made: 'localRequested', withdrawn: 'localRequestCancelled' },
  ctc: { made: 'ctcRequested', withdrawn: 'ctcRequestCancelled' },
  rc: { made: 'rcRequested', withdrawn: 'rcRequestCancelled' },
};

/** Who controls a station. Except in an emergency, one side asks and the other agrees. */
export class ModeSwitch {
  current: Mode;
  request?: { mode: Mode; by: 'centre' | 'station' };
  private operator?: Timer;

  constructor(
    private readonly station: SimulatedStation,
    /** The mode in which its link's master controls it. */
    readonly remote: Mode,
  ) {
    this.current = remote;
  }

  flags(): FlagsOf<'mode'> {
    const [now, asked] = [this.current, this.request?.mode];
    return {
      local: now === 'local',
      ctc: now === 'ctc',
      rc: now === 'rc',
      localRequested: asked === 'local',
      ctcRequested: asked === 'ctc',
      rcRequested: asked === 'rc',
    };
  }

  /** The station's operator asks for a mode, or takes the LOCAL that the centre has offered. */
  ask(mode: Mode): Refusal {
    if (mode === this.current) return already(mode);
    if (mode === 'local' && this.request?.by === 'centre') return this.takeOffered();
    this.request = { mode, by: 'station' };
    this.station.record(REQUEST_EVENTS[mode].made);
    return undefined;
  }

  withdraw(): Refusal {
    if (!this.request) return say('Nothing has been requested', '전환 요청이 없습니다');
    this.station.record(REQUEST_EVENTS[this.request.mode].withdrawn);
    this.request = undefined;
    return undefined;
  }

  /** The centre grants the LOCAL that was asked for, or else offers it. */
  handOver(): Refusal {
    if (this.current === 'local') return already('local');
    if (this.request?.mode === 'local' && this.request.by === 'station') return this.force('local');
    this.request = { mode: 'local', by: 'centre' };
    this.wakeOperator();
    return undefined;
  }

  approve(mode: Mode): Refusal {
    const name = mode.toUpperCase();
    if (this.request?.mode === mode) return this.force(mode);
    return say(`The station has not asked for ${name}`, `역에서 ${name} 전환을 요청하지 않았습니다`);
  }

  force(mode: Mode): undefined {
    this.current = mode;
    this.request = undefined;
    this.operator?.cancel();
    return undefined;
  }

  wakeOperator(): void {
    if (this.request?.by !== 'centre') return;
    this.operatorActs(ANSWER_MS, () => this.request?.by === 'centre' && this.takeOffered());
  }

  private takeOffered(): undefined {
    this.force('local');
    this.operatorActs(OFFER_BACK_MS, () => this.request ?? this.ask(this.remote));
    return undefined;
  }

  private operatorActs(delayMs: number, act: () => unknown): void {
    this.operator?.cancel();
    this.operator = this.station.after(delayMs, () => this.station.playedByTrainer || act());
  }
}

function already(mode: Mode): Refusal {
  return say(`The station is already in ${mode.toUpperCase()}`, `이미 ${mode.toUpperCase()} 모드입니다`);
}
