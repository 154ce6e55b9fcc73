export type { ServerOptions } from './startup/options';
export type { SimulatedRailway } from './common/demo/simulated-railway';
export { type RunningServer, startServer } from './startup/start-server';
export { startPreview } from './web/http/preview-server';
