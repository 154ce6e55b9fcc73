export { Centre, type Past } from './centre';
export type { Receipt, Submission } from './commands/desk';
export { RECALL } from './commands/register';
export { noSuchStation } from './commands/target';
export type { SystemFault } from './alarms/system';
export { Availability } from './maintenance/availability';
export { judgeWear } from './maintenance/wear';
export type { Corrected } from './trains/corrections';
export type { Handover } from './trains/handover';
