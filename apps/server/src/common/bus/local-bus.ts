import { EventEmitter } from 'node:events';
import {
  Bus,
  type Handler,
  isBroadcast,
  NoReplyError,
  type ReplyBody,
  type RequestBody,
  type RequestName,
} from './bus';

/** The bus for roles that share a process. */
export class LocalBus extends Bus {
  private readonly topics = new EventEmitter().setMaxListeners(0);
  private readonly handlers = new Map<RequestName, ((body: never) => unknown)[]>();

  publish: Bus['publish'] = (topic, message) => void this.topics.emit(topic, message);
  subscribe: Bus['subscribe'] = (topic, listener) => void this.topics.on(topic, listener);

  async request<Name extends RequestName>(name: Name, body: RequestBody<Name>): Promise<ReplyBody<Name>> {
    const handlers = this.handlers.get(name) ?? [];
    if (isBroadcast(name))
      return (await Promise.all(handlers.map((each) => each(body as never)))).flat() as ReplyBody<Name>;
    if (!handlers[0]) throw new NoReplyError('unheard');
    return (await handlers[0](body as never)) as ReplyBody<Name>;
  }

  respond<Name extends RequestName>(name: Name, handler: Handler<Name>): void {
    this.handlers.set(name, [...(this.handlers.get(name) ?? []), handler]);
  }
}
