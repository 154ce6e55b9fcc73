export { readDisturbances } from './disturbances';
export { Rehearsal } from './rehearsal';
export { type Report } from './rehearsal';
