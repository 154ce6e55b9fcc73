export { type RunningServer, type ServerOptions, startServer } from './start';
export { StartError } from './start-error';
export type { SimulatedRailway } from './simulated-railway';
