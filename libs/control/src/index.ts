export { Centre, type Past } from './centre';
export type { Receipt, Submission } from './commands/desk';
export { RECALL } from './commands/register';
export { noSuchStation } from './commands/target';
