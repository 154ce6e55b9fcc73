import type { SwitchPosition } from '@gwanje/protocol';
import type { Drawing, Segment, TrackStep, TrackNode } from './drawing';
import { elementById, isSignal } from './elements';
import { cacheKeys } from './key-cache';
import type { Element, ElementRef, Signal, Station } from './model';

/** A step that can follow another, with the switch position that it needs if it passes a turnout. */
export interface NextStep {
  step: TrackStep;
  needs?: { switch: ElementRef; position: SwitchPosition };
}

const keyOf = cacheKeys((station, index) => `${station}/${index >> 1}${index & 1 ? '+' : '-'}`);

export const stepKey = ({ station, segment, forward }: TrackStep): string =>
  keyOf(station, 2 * segment + Number(forward));

export const reverseStep = (step: TrackStep): TrackStep => ({ ...step, forward: !step.forward });

/** Looks up elements in a set of stations and walks their drawings. It holds no rules and no state. */
export class Topology {
  private readonly byCode: Map<string, Station>;
  private signalsByStep?: Map<string, { ref: ElementRef; signal: Signal }[]>;

  constructor(readonly stations: readonly Station[]) {
    this.byCode = new Map(stations.map((station) => [station.code, station]));
  }

  station(code: string): Station | undefined {
    return this.byCode.get(code);
  }

  element(ref: ElementRef): Element | undefined {
    const station = this.byCode.get(ref.station);
    return station && elementById(station, ref.id);
  }

  segment(step: TrackStep): Segment {
    const segment = this.drawingOf(step.station).segments[step.segment];
    if (!segment) throw new Error(`No segment ${stepKey(step)}`);
    return segment;
  }

  track(step: TrackStep): ElementRef {
    return { station: step.station, id: this.segment(step).track };
  }

  node(station: string, index: number): TrackNode {
    const node = this.drawingOf(station).nodes[index];
    if (!node) throw new Error(`No node ${index} at ${station}`);
    return node;
  }

  /** The node that a step arrives at. */
  endNode(step: TrackStep): TrackNode {
    const { from, to } = this.segment(step);
    return this.node(step.station, step.forward ? to : from);
  }

  /** The step that leaves a node along one of its segments. */
  leaving(station: string, node: number, segment: number): TrackStep {
    return { station, segment, forward: this.drawingOf(station).segments[segment]?.from === node };
  }

  /** No step at an end, two at the toe of a turnout, otherwise one. A join to a station outside this set is an end. */
  nextSteps(step: TrackStep): NextStep[] {
    const { from, to } = this.segment(step);
    const index = step.forward ? to : from;
    const { segments, turnout, join } = this.node(step.station, index);
    if (turnout) {
      const ref = { station: step.station, id: turnout.switch };
      const facing = step.segment === turnout.toe;
      return (['normal', 'reverse'] as const)
        .filter((position) => facing || turnout[position] === step.segment)
        .map((position) => ({
          step: this.leaving(step.station, index, facing ? turnout[position] : turnout.toe),
          needs: { switch: ref, position },
        }));
    }
    if (join) {
      const beyond = this.byCode.get(join.station)?.drawing?.nodes[join.node]?.segments[0];
      return beyond === undefined ? [] : [{ step: this.leaving(join.station, join.node, beyond) }];
    }
    const opposite = segments[segments.indexOf(step.segment) ^ 1];
    return opposite === undefined ? [] : [{ step: this.leaving(step.station, index, opposite) }];
  }

  /** The signals that face a train at the end of this step. */
  signalsAfter(step: TrackStep): readonly { ref: ElementRef; signal: Signal }[] {
    if (!this.signalsByStep) {
      this.signalsByStep = new Map();
      for (const { code, elements } of this.stations) {
        for (const signal of elements.filter(isSignal)) {
          if (!signal.post?.behind) continue;
          const key = stepKey(signal.post.behind);
          const entry = { ref: { station: code, id: signal.id }, signal };
          this.signalsByStep.set(key, [...(this.signalsByStep.get(key) ?? []), entry]);
        }
      }
    }
    return this.signalsByStep.get(stepKey(step)) ?? [];
  }

  private drawingOf(code: string): Drawing {
    const drawing = this.byCode.get(code)?.drawing;
    if (!drawing) throw new Error(`Station ${code} has no drawing`);
    return drawing;
  }
}
