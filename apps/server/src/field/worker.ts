// A link worker: a process that only runs links, so that nothing else can delay a poll.
import { TREND, type UnknownCause } from '@gwanje/contract';
import {
  HostedLink,
  type LinkPlan,
  monotonicMs,
  outageOf,
  Outbox,
  type ToWorker,
  Waker,
  WORKER_PULSE_MS,
  type WorkerAnswers,
  type WorkerQuestion,
} from '@gwanje/field';
import { tuneHeap } from '../common/heap';

const RESTART_LINK_MS = 2000;

tuneHeap();

const outbox = new Outbox();
const waker = new Waker(monotonicMs);
const links = new Map<string, HostedLink>();
const linkOfStation = new Map<string, string>();
/** Every link that it is to run, also one that is waiting to restart. */
const plans = new Map<string, LinkPlan>();
let tapped = new Set<string>();
/** The worker keeps this deadline itself, so that it holds even while the server is frozen. */
let leaseUntilMs = Infinity;

/** Once the lease has run out, every line is closed, which also frees it for the next master. */
function leaseHolds(): boolean {
  if (monotonicMs() < leaseUntilMs) return true;
  for (const name of links.keys()) void closeLink(name, 'nodeDown');
  return false;
}

function startLink(plan: LinkPlan): void {
  const { name, stations } = plan.config;
  if (plans.get(name) !== plan || links.has(name) || !leaseHolds()) return;
  const link = new HostedLink(plan, {
    waker,
    maySend: leaseHolds,
    report: (report) => outbox.report(report),
    frame: (frame) => outbox.frame(name, frame),
    // A bug that one station's bytes have found must not take the other links with it.
    fault: (error) => {
      links.delete(name);
      outbox.send({ type: 'fault', link: name, stack: (error as Error).stack ?? String(error) });
      for (const report of outageOf([plan], link.openOrders)) outbox.report(report);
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
  for (const report of outageOf([plan], link.openOrders, cause)) outbox.report(report);
  await link.close();
}

const linkOf = (station: string): HostedLink | undefined => links.get(linkOfStation.get(station) ?? '');

function answer(question: Exclude<WorkerQuestion, { type: 'drop' }>): WorkerAnswers[keyof WorkerAnswers] {
  if (question.type === 'recentFrames') {
    // So that no frame of the answer can also come after it.
    outbox.sendFrames();
    return links.get(question.link)?.driver.recentFrames() ?? [];
  }
  return [...links]
    .filter(([name]) => question.links?.includes(name) ?? true)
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
      return outbox.report({ type: 'delivery', order: order.id, outcome: 'stationDown', at: Date.now() });
    }
    case 'taps':
      tapped = new Set(message.links);
      return links.forEach((link, name) => link.driver.setTap(tapped.has(name)));
    case 'question': {
      const { n, question } = message;
      if (question.type !== 'drop') return outbox.send({ type: 'answer', n, answer: answer(question) });
      return void Promise.all(question.links.map(dropLink)).then(() => {
        outbox.sendReports();
        outbox.send({ type: 'answer', n, answer: null });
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
  leaseHolds();
  outbox.sendReports();
}, WORKER_PULSE_MS);
setInterval(() => links.forEach((link) => link.sampleTrends()), TREND.stepMs);
