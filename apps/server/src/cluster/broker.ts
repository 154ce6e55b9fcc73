import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@gwanje/store';
import { UserError } from '@gwanje/texts';
import { JetStreamApiCodes, JetStreamApiError } from '@nats-io/jetstream';
import { connect, type NatsConnection } from '@nats-io/transport-node';

/** Short, because a request to a dead NATS server is never answered, and a retry may reach its successor. */
export const JETSTREAM_TIMEOUT_MS = 750;
const ELECTION_TIMEOUT_MS = 30_000;

/** One centre's connection to NATS. */
export interface Broker {
  nats: NatsConnection;
  /** The prefix of this centre's subjects, and the name of its stream and bucket. It comes from the journal's ID. */
  prefix: string;
  replicas: number;
}

/** Connects to the comma-separated URLs, and never to other addresses that the NATS cluster announces. */
export async function connectBroker(urls: string, name: string, journalId: string): Promise<Broker> {
  const given = urls.split(',').map((text) => text.trim());
  if (!given.every((text) => /^(nats|tls):\/\//.test(text) && URL.canParse(text)))
    throw new UserError('--nats takes URLs like nats://HOST:4222, with commas between them');
  const parsed = given.map((text) => new URL(text));
  const servers = parsed.map(({ host }) => host);
  const { username = '', password = '' } = parsed.find((url) => url.username) ?? {};
  const [user, pass] = [username, password].map(decodeURIComponent);
  try {
    const nats = await connect({
      servers,
      name,
      ignoreClusterUpdates: true,
      timeout: 2000,
      noAsyncTraces: true,
      maxReconnectAttempts: -1,
      reconnectTimeWait: 200,
      reconnectJitter: 50,
      ignoreAuthErrorAbort: true,
      pingInterval: 500,
      maxPingOut: 3,
      ...(pass ? { user, pass } : user && { token: user }),
      ...(parsed.some(({ protocol }) => protocol === 'tls:') && { tls: {} }),
    });
    return { nats, prefix: `gwanje_${journalId.slice(0, 8)}`, replicas: nats.info?.cluster ? 3 : 1 };
  } catch (error) {
    throw new UserError(
      `cannot connect to NATS at ${servers.join(', ')}: ${messageOf(error)}; start nats-server there, or mend --nats`,
    );
  }
}

/** Retries `work`, because a NATS cluster that has just started has no leader yet. */
export async function retryUntilLeaderElected<Result>(work: () => Promise<Result>): Promise<Result> {
  const untilMs = performance.now() + ELECTION_TIMEOUT_MS;
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (performance.now() < untilMs) await sleep(500);
      else {
        throw new UserError(
          `NATS JetStream is not ready: ${messageOf(error)}; run one member or three, each with JetStream on and room for --spool-mib`,
        );
      }
    }
  }
}

/** Whether a compare-and-set failed because another node wrote first. */
export const isWriteConflict = (error: unknown): boolean =>
  error instanceof JetStreamApiError &&
  (error.code === JetStreamApiCodes.StreamWrongLastSequence ||
    error.code === JetStreamApiCodes.StreamWrongLastSequenceUnknown);
