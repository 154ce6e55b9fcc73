export {
  type LinkFailure,
  isServerCause,
  LINE_NAMES,
  LINE_STATE_NAMES,
  LINE_TITLES,
  type LineName,
  type LineState,
  type TracedFrame,
  UNKNOWN_CAUSES,
  type UnknownCause,
  withCause,
} from './links';
export {
  type AlarmEvent,
  COMMAND_STATUS_NAMES,
  type CommandStatus,
  PRIORITY_NAMES,
  STACK_STATE_NAMES,
  TAG_PURPOSE_NAMES,
  TAG_PURPOSES,
  TAG_TYPE_NAMES,
  TAG_TYPES,
} from './operations';
export { type Doubt, DOUBTS, trainNumberKey, TDE_TYPE_NAMES, type TrainEvent } from './trains';
