import { connect } from '@nats-io/transport-node';
import { beforeAll } from 'vitest';
import { NatsBus } from '../../apps/server/src/common/bus/nats-bus';
import { testBusContract } from '../../testing/bus-contract';
import { atEnd } from '../../testing/scratch';
import { type NatsServer, startNats } from './nats';

let member: NatsServer;
let opened = 0;

beforeAll(async () => void ([member] = (await startNats(1)) as [NatsServer]));

testBusContract(async () => {
  const connections = await Promise.all([1, 2, 3].map(() => connect({ servers: member.url })));
  for (const connection of connections) atEnd(() => connection.close());
  const options = {
    prefix: `test${++opened}`,
    countResponders: () => 3,
    onError: (error: unknown) => void Promise.reject(error),
  };
  return {
    ends: connections.map((connection) => new NatsBus(connection, options)),
    settled: () => Promise.all(connections.map((connection) => connection.flush())),
  };
});
