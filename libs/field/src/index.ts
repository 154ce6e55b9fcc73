export { monotonicMs, now } from './clock';
export { HostedLink } from './hosted-link';
export { outageOf } from './outage';
export { Outbox } from './outbox';
export { planLinks } from './plans';
export { translate } from './translate';
export { Waker } from './waker';
export {
  type FromWorker,
  type LinkPlan,
  type ToWorker,
  WORKER_PULSE_MS,
  type WorkerAnswers,
  type WorkerQuestion,
} from './worker-messages';
