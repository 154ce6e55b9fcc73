import { EventEmitter } from 'node:events';
import {
  type ReplyBody,
  type RequestBody,
  Bus,
  isBroadcast,
  type BusRequests,
  type BusTopics,
  NoReplyError,
} from './bus';

/** The bus for roles that share a process. */
export class LocalBus extends Bus {
  private readonly topics = new EventEmitter().setMaxListeners(0);
  private readonly handlers = new Map<keyof BusRequests, ((body: never) => unknown)[]>();

  publish<Topic extends keyof BusTopics>(topic: Topic, message: BusTopics[Topic]): void {
    this.topics.emit(topic, message);
  }

  subscribe<Topic extends keyof BusTopics>(
    topic: Topic,
    listener: (message: BusTopics[Topic]) => void,
  ): void {
    this.topics.on(topic, listener);
  }

  async request<Name extends keyof BusRequests>(
    name: Name,
    body: RequestBody<Name>,
  ): Promise<ReplyBody<Name>> {
    const handlers = this.handlers.get(name) ?? [];
    if (isBroadcast(name))
      return (await Promise.all(handlers.map((each) => each(body as never)))).flat() as ReplyBody<Name>;
    if (!handlers[0]) throw new NoReplyError('unheard');
    return (await handlers[0](body as never)) as ReplyBody<Name>;
  }

  answer<Name extends keyof BusRequests>(
    name: Name,
    handler: (body: RequestBody<Name>) => ReplyBody<Name> | Promise<ReplyBody<Name>>,
  ): void {
    this.handlers.set(name, [...(this.handlers.get(name) ?? []), handler]);
  }
}
