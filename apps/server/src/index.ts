export { randomPassword } from './auth/passwords';
export { type RunningServer, type ServerOptions, StartError, startServer } from './start';
