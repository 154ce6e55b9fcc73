export { readDisturbances, UNDISTURBED } from './disturbances';
export { Rehearsal, type RehearsalReport } from './rehearsal';
