export type { ServerOptions } from './options';
export type { SimulatedRailway } from './simulated-railway';
export { type RunningServer, startServer } from './start';
export { StartError } from './start-error';
export { planLinks } from './field/plans';
export { translate } from './field/translate';
export { startPreview } from './http/preview-server';
