export * from './address';
export { openLine, type Line, type LineHandlers, type LineOptions } from './line';
