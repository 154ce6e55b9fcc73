import type { EventName, FlagsOf } from '@gwanje/protocol';
import { translate } from '@gwanje/texts';
import type { SimulatedTimer } from '../clock';
import type { SimulatorRefusal } from '../refusal';
import type { SimulatedStation } from './station';

export type StationMode = 'local' | 'ctc' | 'rc';

const ANSWER_MS = 2000;
/** The simulated operator offers control back this long after accepting it. */
const OFFER_BACK_MS = 30_000;

const REQUEST_EVENTS: Record<StationMode, { made: EventName; withdrawn: EventName }> = {
  local: { made: 'localRequested', withdrawn: 'localRequestCancelled' },
  ctc: { made: 'ctcRequested', withdrawn: 'ctcRequestCancelled' },
  rc: { made: 'rcRequested', withdrawn: 'rcRequestCancelled' },
};

/** A station's control mode. Except in an emergency, one side requests a change and the other approves it. */
export class ModeController {
  current: StationMode;
  request?: { mode: StationMode; by: 'centre' | 'station' };
  private operatorTimer?: SimulatedTimer;

  constructor(
    private readonly station: SimulatedStation,
    /** The mode in which the link's master controls the station. */
    readonly remote: StationMode,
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

  /** The station's operator requests a mode, or accepts the LOCAL that the centre has offered. */
  ask(mode: StationMode): SimulatorRefusal {
    if (mode === this.current) return alreadyInMode(mode);
    if (mode === 'local' && this.request?.by === 'centre') return this.acceptOffer();
    this.request = { mode, by: 'station' };
    this.station.record(REQUEST_EVENTS[mode].made);
    return undefined;
  }

  withdraw(): SimulatorRefusal {
    if (!this.request) return translate('interlocking.noModeRequest');
    this.station.record(REQUEST_EVENTS[this.request.mode].withdrawn);
    this.request = undefined;
    return undefined;
  }

  /** The centre approves a request for LOCAL, or offers LOCAL if there is none. */
  handOver(): SimulatorRefusal {
    if (this.current === 'local') return alreadyInMode('local');
    if (this.request?.mode === 'local' && this.request.by === 'station') return this.force('local');
    this.request = { mode: 'local', by: 'centre' };
    this.wakeOperator();
    return undefined;
  }

  approve(mode: StationMode): SimulatorRefusal {
    if (this.request?.mode === mode) return this.force(mode);
    return translate('interlocking.modeNotRequested', { mode: mode.toUpperCase() });
  }

  force(mode: StationMode): undefined {
    this.current = mode;
    this.request = undefined;
    this.operatorTimer?.cancel();
    return undefined;
  }

  wakeOperator(): void {
    if (this.request?.by !== 'centre') return;
    this.scheduleOperator(ANSWER_MS, () => this.request?.by === 'centre' && this.acceptOffer());
  }

  private acceptOffer(): undefined {
    this.force('local');
    this.scheduleOperator(OFFER_BACK_MS, () => this.request ?? this.ask(this.remote));
    return undefined;
  }

  private scheduleOperator(delayMs: number, act: () => unknown): void {
    this.operatorTimer?.cancel();
    this.operatorTimer = this.station.after(delayMs, () => this.station.playedByTrainer || act());
  }
}

function alreadyInMode(mode: StationMode): SimulatorRefusal {
  return translate('interlocking.alreadyInMode', { mode: mode.toUpperCase() });
}
