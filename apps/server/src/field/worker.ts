// A link worker: a process that only runs links, so that nothing else can delay a poll.
import { TREND } from '@gwanje/contract';
import { HostedLink } from './hosted-link';
import { outageOf } from './outage';
import { Outbox } from './outbox';
import {
  type LinkPlan,
  type ToWorker,
  WORKER_PULSE_MS,
  type WorkerAnswers,
  type WorkerQuestion,
} from './worker-messages';

const RESTART_LINK_MS = 2000;

const outbox = new Outbox();
const links = new Map<string, HostedLink>();
const linkOfStation = new Map<string, string>();
let tapped = new Set<string>();

function startLink(plan: LinkPlan): void {
  const { name, stations } = plan.config;
  const link = new HostedLink(plan, {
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

function answer(question: WorkerQuestion): WorkerAnswers[keyof WorkerAnswers] {
  if (question.type === 'recentFrames') return links.get(question.link)?.driver.recentFrames() ?? [];
  return [...links].map(([name, link]): WorkerAnswers['readings'][number] => [name, link.readings()]);
}

process.on('message', (message: ToWorker) => {
  switch (message.type) {
    case 'start':
      return message.plans.forEach(startLink);
    case 'order': {
      const { order } = message;
      const link = links.get(linkOfStation.get(order.station) ?? '');
      if (link) return link.submit(order);
      return outbox.report({ type: 'delivery', order: order.id, outcome: 'stationDown', at: Date.now() });
    }
    case 'taps':
      tapped = new Set(message.links);
      return links.forEach((link, name) => link.driver.setTap(tapped.has(name)));
    case 'question':
      return outbox.send({ type: 'answer', n: message.n, answer: answer(message.question) });
  }
});

// Without its server a worker must not go on being a station's master.
process.on('disconnect', () => process.exit(0));
if (!process.connected) process.exit(0);
// Ctrl-C reaches every process of the terminal. The server decides when its workers stop.
process.on('SIGINT', () => undefined);

setInterval(() => outbox.sendReports(), WORKER_PULSE_MS);
setInterval(() => links.forEach((link) => link.sampleTrends()), TREND.stepMs);
