import { translate, withDetail } from '@gwanje/texts';
import type { CentreAlarmCondition } from '@gwanje/territory';
import type { AlarmCause } from './alarm-manager';

type NameOf<Condition> = Condition extends `system.${infer Name}` ? Name : never;
export type SystemFault = NameOf<CentreAlarmCondition>;

export const SYSTEM_FAULTS: readonly SystemFault[] = [
  'worker',
  'behind',
  'database',
  'spool',
  'overflow',
  'disk',
  'node',
  'unowned',
  'crash',
];

export const isMomentary = (fault: SystemFault): boolean => fault === 'crash' || fault === 'node';

/** An alarm about Gwanje itself. */
export function systemAlarm(fault: SystemFault, detail?: string): AlarmCause {
  const condition = `system.${fault}`;
  const text = withDetail(translate(`alarm.system.${fault}`), detail);
  return { id: condition, condition, text, momentary: isMomentary(fault) };
}
