import { EventEmitter } from 'node:events';
import { type Answer, type Asked, Bus, isForEveryone, type Questions, type Topics, Unanswered } from './bus';

/** The bus for roles that share a process. */
export class LocalBus extends Bus {
  private readonly topics = new EventEmitter().setMaxListeners(0);
  private readonly answerers = new Map<keyof Questions, ((question: never) => unknown)[]>();

  publish<Topic extends keyof Topics>(topic: Topic, message: Topics[Topic]): void {
    this.topics.emit(topic, message);
  }

  subscribe<Topic extends keyof Topics>(topic: Topic, listener: (message: Topics[Topic]) => void): void {
    this.topics.on(topic, listener);
  }

  async ask<Name extends keyof Questions>(name: Name, question: Asked<Name>): Promise<Answer<Name>> {
    const answerers = this.answerers.get(name) ?? [];
    if (isForEveryone(name))
      return (await Promise.all(answerers.map((each) => each(question as never)))).flat() as Answer<Name>;
    if (!answerers[0]) throw new Unanswered('unheard');
    return (await answerers[0](question as never)) as Answer<Name>;
  }

  answer<Name extends keyof Questions>(
    name: Name,
    answerer: (question: Asked<Name>) => Answer<Name> | Promise<Answer<Name>>,
  ): void {
    this.answerers.set(name, [...(this.answerers.get(name) ?? []), answerer]);
  }
}
