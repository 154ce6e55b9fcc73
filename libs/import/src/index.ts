export { decodeText, InputError } from './text';
export { importTs2, type Ts2Import } from './ts2/import';
