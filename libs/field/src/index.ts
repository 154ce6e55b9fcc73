export { monotonicMs, now } from './clock';
export { HostedLink } from './hosted-link';
export { outageOf } from './outage';
export { ReportBatcher } from './report-batcher';
export { planLinks } from './plan-links';
export { SharedTimers } from './shared-timers';
export {
  type FromWorker,
  type LinkPlan,
  type ToWorker,
  HEARTBEAT_INTERVAL_MS,
  type WorkerAnswers,
  type WorkerQuery,
} from './worker-messages';
