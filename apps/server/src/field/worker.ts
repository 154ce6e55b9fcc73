// A link worker: a process that only runs links, so that nothing else can delay a poll.
import { ROUND_TRIP_TREND, type UnknownCause } from '@gwanje/contract';
import {
  HostedLink,
  type LinkPlan,
  monotonicMs,
  outageReports,
  ReportBatcher,
  type ToWorker,
  SharedTimers,
  HEARTBEAT_INTERVAL_MS,
  type WorkerAnswers,
  type WorkerQuery,
} from '@gwanje/field';
import { tuneHeap } from '../common/process/heap';

const RESTART_LINK_MS = 2000;

tuneHeap();

const batcher = new ReportBatcher();
const timers = new SharedTimers(monotonicMs);
const links = new Map<string, HostedLink>();
const linkOfStation = new Map<string, string>();
/** Every link that this worker should run, including those that are waiting to restart. */
const plans = new Map<string, LinkPlan>();
let tapped = new Set<string>();
/** The worker keeps this deadline itself, so that it holds even while the server is frozen. */
let leaseUntilMs = Infinity;

/** Returns whether the lease still holds. If not, closes every line, which frees it for the next master. */
function checkLease(): boolean {
  if (monotonicMs() < leaseUntilMs) return true;
  for (const name of links.keys()) void closeLink(name, 'nodeDown');
  return false;
}

function startLink(plan: LinkPlan): void {
  const { name, stations } = plan.config;
  if (plans.get(name) !== plan || links.has(name) || !checkLease()) return;
  const link = new HostedLink(plan, {
    timers,
    canSend: checkLease,
    onReport: (report) => batcher.addReport(report),
    onFrame: (frame) => batcher.addFrame(name, frame),
    // A bug triggered by one station's bytes restarts only that link.
    onFault: (error) => {
      links.delete(name);
      batcher.send({ type: 'fault', link: name, stack: (error as Error).stack ?? String(error) });
      for (const report of outageReports([plan], link.openOrders)) batcher.addReport(report);
      void link.close().then(() => setTimeout(startLink, RESTART_LINK_MS, plan));
    },
  });
  link.driver.setTap(tapped.has(name));
  links.set(name, link);
  for (const { code } of stations) linkOfStation.set(code, name);
}

function dropLink(name: string): Promise<void> {
  const closed = closeLink(name, 'restarting');
  plans.delete(name);
  return closed;
}

async function closeLink(name: string, cause: UnknownCause): Promise<void> {
  const [plan, link] = [plans.get(name), links.get(name)];
  links.delete(name);
  if (!plan || !link) return;
  for (const report of outageReports([plan], link.openOrders, cause)) batcher.addReport(report);
  await link.close();
}

const linkOf = (station: string): HostedLink | undefined => links.get(linkOfStation.get(station) ?? '');

function answerQuery(query: Exclude<WorkerQuery, { type: 'drop' }>): WorkerAnswers[keyof WorkerAnswers] {
  if (query.type === 'recentFrames') {
    // Flush first, so that no frame in the answer is also delivered after it.
    batcher.flushFrames();
    return links.get(query.link)?.driver.recentFrames() ?? [];
  }
  return [...links]
    .filter(([name]) => query.links?.includes(name) ?? true)
    .map(([name, link]): WorkerAnswers['readings'][number] => [name, link.readings()]);
}

process.on('message', (message: ToWorker) => {
  switch (message.type) {
    case 'start':
      plans.set(message.plan.config.name, message.plan);
      return startLink(message.plan);
    case 'lease':
      leaseUntilMs = message.untilMs;
      return links.size < plans.size ? plans.forEach(startLink) : undefined;
    case 'withdraw':
      return linkOf(message.station)?.withdraw(message.id);
    case 'order': {
      const { order } = message;
      const link = linkOf(order.station);
      if (link) return link.submit(order);
      return batcher.addReport({ type: 'delivery', order: order.id, outcome: 'stationDown', at: Date.now() });
    }
    case 'taps':
      tapped = new Set(message.links);
      return links.forEach((link, name) => link.driver.setTap(tapped.has(name)));
    case 'query': {
      const { n, query } = message;
      if (query.type !== 'drop') return batcher.send({ type: 'answer', n, answer: answerQuery(query) });
      return void Promise.all(query.links.map(dropLink)).then(() => {
        batcher.flushReports();
        batcher.send({ type: 'answer', n, answer: null });
      });
    }
  }
});

// Without its server a worker must not go on being a station's master.
process.on('disconnect', () => process.exit(0));
if (!process.connected) process.exit(0);
// Ctrl-C reaches every process of the terminal. The server decides when its workers stop.
process.on('SIGINT', () => undefined);

setInterval(() => {
  checkLease();
  batcher.flushReports();
}, HEARTBEAT_INTERVAL_MS);
setInterval(() => links.forEach((link) => link.sampleTrends()), ROUND_TRIP_TREND.stepMs);
