import type { Fact, Instant } from '@gwanje/contract';
import { decodeState, type ElementKind } from '@gwanje/protocol';
import { type ElementRef, isRoute, refKey, type Signal, type TrackStep } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import { addTo, type Authority } from './position';

/** A signal returns to stop as the train passes, and its link may report that before another reports the train. */
const AUTHORITY_GRACE_MS = 4000;

function isOpen(kind: ElementKind, raw: number): boolean {
  const state = decodeState(kind, raw);
  if ('set' in state && state.set) return true;
  return ('proceed' in state && state.proceed) || ('callOn' in state && state.callOn);
}

/** Which routes are set and which signals show proceed, or did a moment ago. */
export class MovementAuthorities {
  private readonly routesFrom = new Map<Signal | undefined, ElementRef[]>();
  private readonly closedMs = new Map<string, number>();
  private nowMs = 0;

  constructor(private readonly railway: RailwayModel) {
    for (const { code, elements } of railway.territory.stations) {
      for (const { id, signal, steps = [] } of elements.filter(isRoute)) {
        // Some interlocking tables have routes that run past other signals, whatever those show.
        const signalsAfter = (step: TrackStep): Signal[] =>
          railway.topology.signalsAfter(step).map((each) => each.signal);
        for (const passed of steps.slice(0, -1).flatMap(signalsAfter))
          if (passed.kind !== 'shuntSignal') addTo(this.routesFrom, passed, { station: code, id });
        if (signal === undefined) continue;
        const entrance = railway.topology.element({ station: code, id: signal }) as Signal;
        addTo(this.routesFrom, entrance, { station: code, id });
      }
    }
  }

  observe(fact: Fact, now: Instant): void {
    this.nowMs = now.monotonicMs;
    if (fact.type !== 'indication' || fact.previous === null || !/(Signal|[rR]oute)$/.test(fact.kind)) return;
    if (isOpen(fact.kind, fact.previous) && !isOpen(fact.kind, fact.raw))
      this.closedMs.set(refKey(fact), this.nowMs);
  }

  isSet(route: ElementRef): boolean {
    return this.isOpen('route', route) === true;
  }

  /** The authority to pass a group of signals at one place. Any one of them can give it. */
  authorityPast(signals: readonly { ref: ElementRef; signal: Signal }[]): Authority {
    if (signals.some(({ signal }) => this.routesFrom.get(signal)?.some((route) => this.isSet(route))))
      return 'route';
    const shown = signals.map(({ ref, signal }) => this.isOpen(signal.kind, ref));
    if (shown.includes(true)) return 'signal';
    // A main route runs past shunt signals, whatever they show.
    return signals.some(({ signal }, index) => shown[index] === false && signal.kind !== 'shuntSignal')
      ? 'stop'
      : 'free';
  }

  /** Undefined while its station is unknown. */
  private isOpen(kind: ElementKind, ref: ElementRef): boolean | undefined {
    const raw = this.railway.station(ref.station)?.raw(ref.id) ?? null;
    if (raw === null) return undefined;
    const closedForMs = this.nowMs - (this.closedMs.get(refKey(ref)) ?? -Infinity);
    return isOpen(kind, raw) || closedForMs < AUTHORITY_GRACE_MS;
  }
}
