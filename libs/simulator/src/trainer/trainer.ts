import { type Text, translate } from '@gwanje/texts';
import { incrementTrainNumber } from '@gwanje/territory';
import type { SimulatedLink } from '../links/simulated-link';
import type { SimulatorRefusal } from '../refusal';
import { describeInstructionResult } from '../station/describe-received';
import type { SimulatedStation } from '../station/station';
import type { SimulationWorld } from '../simulation-world';
import { elementAction, type TrainerAction, type TrainerActionInfo } from './trainer-action';
import { faultActions, linkActions } from './fault-actions';
import { operatorActions } from './operator-actions';

const MAX_RECEIVED = 6;

/** Lets a trainer act on the simulated stations directly: operate their panels, add trains and inject faults. */
export class StationTrainer {
  private trainsSent = 0;

  constructor(
    private readonly world: SimulationWorld,
    private readonly links: readonly SimulatedLink[] = [],
  ) {}

  options(code: string): TrainerActionInfo[] {
    return this.actions(this.world.station(code)).map(({ id, group, elementId, name, active }) => ({
      id,
      group,
      elementId,
      name,
      active,
    }));
  }

  /** Newest first. */
  received(code: string): { agoS: number; text: Text }[] {
    const station = this.world.station(code);
    return station.inbox.received
      .slice(-MAX_RECEIVED)
      .reverse()
      .map((entry) => ({
        agoS: Math.round((this.world.clock.nowMs - entry.atMs) / 1000),
        text: describeInstructionResult(station, entry),
      }));
  }

  choose(code: string, option: string): SimulatorRefusal {
    const station = this.world.station(code);
    const action = this.actions(station).find(({ id }) => id === option);
    if (!action) return translate('trainer.unavailable');
    const refusal = action.run() ?? undefined;
    station.markChanged();
    this.world.settle();
    return refusal;
  }

  private actions(station: SimulatedStation): TrainerAction[] {
    const onLinks = this.links.flatMap((link) =>
      link.drops.filter((drop) => drop.station === station).flatMap((drop) => linkActions(link, drop)),
    );
    return [...operatorActions(station), ...this.trainActions(station), ...faultActions(station), ...onLinks];
  }

  private trainActions(station: SimulatedStation): TrainerAction[] {
    const send = [...station.signals.values()]
      .filter((signal) => signal.automatic ?? signal.routes.length > 0)
      .map((signal) =>
        elementAction(signal, 'trains', 'train.send', translate('trainer.sendTrain'), {
          run: () => this.send(station, signal.element.id),
        }),
      );
    const present = [...this.world.trains].filter(({ track }) => track?.station === station);
    const remove = present.map((train): TrainerAction => ({
      id: `train.remove:${train.number}`,
      group: 'trains',
      elementId: train.track?.element.id,
      name: translate('trainer.removeTrain', { number: train.number }),
      run: () => train.remove(),
    }));
    return [...send, ...remove];
  }

  private send(station: SimulatedStation, id: number): SimulatorRefusal {
    const number = incrementTrainNumber('T9001', this.trainsSent);
    const added = this.world.addTrain({ number, at: { station: station.code, id } });
    if ('refusal' in added) return added.refusal;
    this.trainsSent++;
    return undefined;
  }
}
