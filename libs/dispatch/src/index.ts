export { Automation } from './automation';
