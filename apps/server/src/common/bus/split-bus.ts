import { type Answer, type Asked, Bus, type Questions, type Topics } from './bus';
import { LocalBus } from './local-bus';

/** Keeps some topics within the process, where a part that watches over their delivery takes them up. */
export class SplitBus extends Bus {
  private readonly near = new LocalBus();

  constructor(
    private readonly far: Bus,
    private readonly kept: readonly (keyof Topics)[],
  ) {
    super();
  }

  publish<Topic extends keyof Topics>(topic: Topic, message: Topics[Topic]): void {
    (this.kept.includes(topic) ? this.near : this.far).publish(topic, message);
  }

  subscribe<Topic extends keyof Topics>(topic: Topic, listener: (message: Topics[Topic]) => void): void {
    (this.kept.includes(topic) ? this.near : this.far).subscribe(topic, listener);
  }

  ask<Name extends keyof Questions>(name: Name, question: Asked<Name>): Promise<Answer<Name>> {
    return this.far.ask(name, question);
  }

  answer<Name extends keyof Questions>(
    name: Name,
    answerer: (question: Asked<Name>) => Answer<Name> | Promise<Answer<Name>>,
  ): void {
    this.far.answer(name, answerer);
  }
}
