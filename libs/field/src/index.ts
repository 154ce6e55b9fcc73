export { monotonicMs, readClocks } from './clock';
export { HostedLink } from './hosted-link';
export { outageReports } from './outage';
export { planLinks } from './plan-links';
export { ReportBatcher } from './report-batcher';
export { SharedTimers } from './shared-timers';
export {
  type FromWorker,
  HEARTBEAT_INTERVAL_MS,
  type LinkPlan,
  type ToWorker,
  type WorkerAnswers,
  type WorkerQuery,
} from './worker-messages';
