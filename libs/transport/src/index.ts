export { type Address, farEndOf, formatAddress, parseAddress } from './address';
export { ReconnectingLine } from './reconnecting-line';
