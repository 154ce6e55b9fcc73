import { EventEmitter } from 'node:events';
import { type Answer, type Asked, Bus, type Questions, type Topics } from './bus';

/** The bus for roles that share a process. */
export class LocalBus extends Bus {
  private readonly topics = new EventEmitter().setMaxListeners(0);
  private readonly answerers = new Map<keyof Questions, (question: never) => unknown>();

  publish<Topic extends keyof Topics>(topic: Topic, message: Topics[Topic]): void {
    this.topics.emit(topic, message);
  }

  subscribe<Topic extends keyof Topics>(topic: Topic, listener: (message: Topics[Topic]) => void): void {
    this.topics.on(topic, listener);
  }

  async ask<Name extends keyof Questions>(name: Name, question: Asked<Name>): Promise<Answer<Name>> {
    const answerer = this.answerers.get(name);
    if (!answerer) throw new Error(`No role answers "${name}"`);
    return (await answerer(question as never)) as Answer<Name>;
  }

  answer<Name extends keyof Questions>(
    name: Name,
    answerer: (question: Asked<Name>) => Answer<Name> | Promise<Answer<Name>>,
  ): void {
    this.answerers.set(name, answerer);
  }
}
