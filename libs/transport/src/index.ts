export { type Address, farEndOf, formatAddress, parseAddress } from './address';
export { Line, openLine } from './line';
