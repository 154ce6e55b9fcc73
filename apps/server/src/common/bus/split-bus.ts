import { type ReplyBody, type RequestBody, Bus, type BusRequests, type BusTopics } from './bus';
import { LocalBus } from './local-bus';

/** Keeps some topics inside the process, for a component that relays them between nodes and detects losses. */
export class SplitBus extends Bus {
  private readonly local = new LocalBus();

  constructor(
    private readonly remote: Bus,
    private readonly localTopics: readonly (keyof BusTopics)[],
  ) {
    super();
  }

  publish<Topic extends keyof BusTopics>(topic: Topic, message: BusTopics[Topic]): void {
    (this.localTopics.includes(topic) ? this.local : this.remote).publish(topic, message);
  }

  subscribe<Topic extends keyof BusTopics>(
    topic: Topic,
    listener: (message: BusTopics[Topic]) => void,
  ): void {
    (this.localTopics.includes(topic) ? this.local : this.remote).subscribe(topic, listener);
  }

  request<Name extends keyof BusRequests>(name: Name, body: RequestBody<Name>): Promise<ReplyBody<Name>> {
    return this.remote.request(name, body);
  }

  answer<Name extends keyof BusRequests>(
    name: Name,
    handler: (body: RequestBody<Name>) => ReplyBody<Name> | Promise<ReplyBody<Name>>,
  ): void {
    this.remote.answer(name, handler);
  }
}
