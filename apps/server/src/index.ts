export { type RunningServer, type ServerOptions, StartError, startServer } from './start';
