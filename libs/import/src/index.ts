export { decodeText, InputError } from './text';
