import { Bus, type TopicName } from './bus';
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

  publish: Bus['publish'] = (topic, message) => this.busFor(topic).publish(topic, message);
  subscribe: Bus['subscribe'] = (topic, listener) => this.busFor(topic).subscribe(topic, listener);
  request: Bus['request'] = (name, body) => this.remote.request(name, body);
  respond: Bus['respond'] = (name, handler) => this.remote.respond(name, handler);

  private busFor(topic: TopicName): Bus {
    return this.localTopics.includes(topic) ? this.local : this.remote;
  }
}
