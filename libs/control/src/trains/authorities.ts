import type { Fact, Instant } from '@gwanje/contract';
import { decodeState, type ElementKind } from '@gwanje/protocol';
import { type ElementRef, isRoute, refKey, type Signal, type Step } from '@gwanje/territory';
import type { Plant } from '../plant';
import { addTo, type Authority } from './position';

/** A signal goes back as the train passes it, and another link may tell of that before the train is seen. */
const STILL_COUNTS_MS = 4000;

function isOpen(kind: ElementKind, raw: number): boolean {
  const state = decodeState(kind, raw);
  return (
    ('set' in state && state.set) ||
    ('proceed' in state && state.proceed) ||
    ('callOn' in state && state.callOn)
  );
}

/** Which routes are set and which signals show proceed, or did a moment ago. */
export class Authorities {
  private readonly routesFrom = new Map<Signal | undefined, ElementRef[]>();
  private readonly closedMs = new Map<string, number>();
  private nowMs = 0;

  constructor(private readonly plant: Plant) {
    for (const { code, elements } of plant.territory.stations) {
      for (const { id, signal, steps = [] } of elements.filter(isRoute)) {
        // Some tables have routes that run past other signals, whatever those show.
        const signalsAfter = (step: Step): Signal[] =>
          plant.topology.signalsAfter(step).map((each) => each.signal);
        for (const passed of steps.slice(0, -1).flatMap(signalsAfter))
          if (passed.kind !== 'shuntSignal') addTo(this.routesFrom, passed, { station: code, id });
        if (signal === undefined) continue;
        addTo(this.routesFrom, plant.topology.element({ station: code, id: signal }) as Signal, {
          station: code,
          id,
        });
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

  /** For the signals that stand together at one place, of which any may let a train past. */
  past(signals: readonly { ref: ElementRef; signal: Signal }[]): Authority {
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
    const raw = this.plant.station(ref.station)?.raw(ref.id) ?? null;
    if (raw === null) return undefined;
    return isOpen(kind, raw) || this.nowMs - (this.closedMs.get(refKey(ref)) ?? -Infinity) < STILL_COUNTS_MS;
  }
}
