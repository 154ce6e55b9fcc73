export { type Address, farEndOf, formatAddress, parseAddress } from './address';
export { ReconnectingLine, openLine } from './reconnecting-line';
