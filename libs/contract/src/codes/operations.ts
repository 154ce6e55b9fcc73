import { PRIORITIES, type Priority } from '@gwanje/territory';
import type { Text } from '@gwanje/texts';
import { labelsOf } from './labels';

export const PRIORITY_NAMES: Record<Priority, Text> = labelsOf('priority', PRIORITIES);

export type AlarmEvent = 'raised' | 'changed' | 'cleared' | 'acknowledged' | 'shelved' | 'unshelved';

export const COMMAND_STATUSES = [
  'queued',
  'sent',
  'acknowledged',
  'confirmed',
  'failed',
  'unknown',
  'refused',
] as const;
export type CommandStatus = (typeof COMMAND_STATUSES)[number];
export const COMMAND_STATUS_NAMES: Record<CommandStatus, Text> = labelsOf('commandStatus', COMMAND_STATUSES);

export const STACK_STATES = ['running', 'stopped', 'suspended'] as const;
export const STACK_STATE_NAMES = labelsOf('stackState', STACK_STATES);

export const TAG_TYPES = ['block', 'reminder'] as const;
export const TAG_TYPE_NAMES = labelsOf('tagType', TAG_TYPES);

export const TAG_PURPOSES = ['works', 'fault', 'other'] as const;
export const TAG_PURPOSE_NAMES = labelsOf('tagPurpose', TAG_PURPOSES);
