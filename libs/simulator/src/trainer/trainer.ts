import type { Text } from '@gwanje/texts';
import { incrementTrainNumber } from '@gwanje/territory';
import type { SimulatedLink } from '../links/simulated-link';
import { type Refusal, say } from '../refusal';
import { receivedInWords } from '../station/describe-received';
import type { SimulatedStation } from '../station/station';
import type { World } from '../world';
import { about, type Choice, type TrainerOption } from './choice';
import { faultChoices, linkChoices } from './fault-choices';
import { operatorChoices } from './operator-choices';

const MOST_RECEIVED = 6;

/** A hand on the simulated stations that goes round the control centre, as their own staff and bad luck would. */
export class Trainer {
  private trainsSent = 0;

  constructor(
    private readonly world: World,
    private readonly links: readonly SimulatedLink[] = [],
  ) {}

  options(code: string): TrainerOption[] {
    return this.choices(this.world.station(code)).map(({ id, group, elementId, name, active }) => ({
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
      .slice(-MOST_RECEIVED)
      .reverse()
      .map((entry) => ({
        agoS: Math.round((this.world.clock.nowMs - entry.atMs) / 1000),
        text: receivedInWords(station, entry),
      }));
  }

  choose(code: string, option: string): Refusal {
    const station = this.world.station(code);
    const choice = this.choices(station).find(({ id }) => id === option);
    if (!choice)
      return say('That cannot be done at this station now', '지금 이 역에서 할 수 없는 취급입니다');
    const refusal = choice.run() ?? undefined;
    station.touch();
    this.world.settle();
    return refusal;
  }

  private choices(station: SimulatedStation): Choice[] {
    const onLinks = this.links.flatMap((link) =>
      link.drops.filter((drop) => drop.station === station).flatMap((drop) => linkChoices(link, drop)),
    );
    return [...operatorChoices(station), ...this.trainChoices(station), ...faultChoices(station), ...onLinks];
  }

  private trainChoices(station: SimulatedStation): Choice[] {
    const send = [...station.signals.values()]
      .filter((signal) => signal.automatic ?? signal.routes.length > 0)
      .map((signal) =>
        about(signal, 'trains', 'train.send', say('send a train up to it', '신호기 앞에 열차 투입'), {
          run: () => this.send(station, signal.element.id),
        }),
      );
    const present = [...this.world.trains].filter(({ track }) => track?.station === station);
    const remove = present.map((train): Choice => ({
      id: `train.remove:${train.number}`,
      group: 'trains',
      elementId: train.track?.element.id,
      name: say(`Take train ${train.number} off the line`, `열차 ${train.number} 제거`),
      run: () => train.remove(),
    }));
    return [...send, ...remove];
  }

  private send(station: SimulatedStation, id: number): Refusal {
    const number = incrementTrainNumber('T9001', this.trainsSent);
    const added = this.world.addTrain({ number, at: { station: station.code, id } });
    if ('refusal' in added) return added.refusal;
    this.trainsSent++;
    return undefined;
  }
}
