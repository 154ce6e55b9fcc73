import {
  Bus,
  type BusTopics,
  type Handler,
  type ReplyBody,
  type RequestBody,
  type RequestName,
  type TopicName,
} from './bus';
import { LocalBus } from './local-bus';

/** Keeps some topics inside the process, for a component that relays them between nodes and detects losses. */
export class SplitBus extends Bus {
  private readonly local = new LocalBus();

  constructor(
    private readonly remote: Bus,
    private readonly localTopics: readonly TopicName[],
  ) {
    super();
  }

  publish<Topic extends TopicName>(topic: Topic, message: BusTopics[Topic]): void {
    (this.localTopics.includes(topic) ? this.local : this.remote).publish(topic, message);
  }

  subscribe<Topic extends TopicName>(topic: Topic, listener: (message: BusTopics[Topic]) => void): void {
    (this.localTopics.includes(topic) ? this.local : this.remote).subscribe(topic, listener);
  }

  request<Name extends RequestName>(name: Name, body: RequestBody<Name>): Promise<ReplyBody<Name>> {
    return this.remote.request(name, body);
  }

  respond<Name extends RequestName>(name: Name, handler: Handler<Name>): void {
    this.remote.respond(name, handler);
  }
}
