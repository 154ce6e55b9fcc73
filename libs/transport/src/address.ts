export interface TcpAddress {
  /** `tcp` connects; `tcp-listen` waits for the other end to. */
  type: 'tcp' | 'tcp-listen';
  host: string;
  port: number;
  /** The rate of the serial line behind a terminal server, so that time-outs can allow for it. */
  baud?: number;
}

export interface SerialAddress {
  type: 'serial';
  path: string;
  baud: number;
}

export type Address = TcpAddress | SerialAddress;

type ParsedAddress = { ok: true; address: Address } | { ok: false; problem: string };

const DEFAULT_BAUD = 9600;
const MIN_BAUD = 10;
const MAX_BAUD = 9_999_999;
const FORMS = 'tcp://HOST:PORT, tcp-listen://HOST:PORT or serial:///dev/ttyS1?baud=9600';

export function parseAddress(text: string): ParsedAddress {
  const refuse = (why: string): ParsedAddress => ({ ok: false, problem: `Address "${text}" ${why}` });
  const [, scheme = '', place = '', query = ''] =
    /^([a-z-]+):\/\/([^?]*)(?:\?(.*))?$/i.exec(text.trim()) ?? [];
  const type = scheme.toLowerCase();
  if (type !== 'tcp' && type !== 'tcp-listen' && type !== 'serial') return refuse(`must look like ${FORMS}`);

  let baud: number | undefined;
  for (const [name, value] of new URLSearchParams(query)) {
    if (name !== 'baud') return refuse(`has the setting "${name}"; the only one is baud`);
    baud = /^\d+$/.test(value) ? Number(value) : 0;
    if (baud < MIN_BAUD || baud > MAX_BAUD)
      return refuse(`needs a baud rate from ${MIN_BAUD} to ${MAX_BAUD}`);
  }

  if (type === 'serial') {
    const path = place.replace(/^\/(?=COM\d+$)/i, '');
    if (path === '' || path === '/') return refuse('names no device');
    return { ok: true, address: { type, path, baud: baud ?? DEFAULT_BAUD } };
  }
  const [, bracketed, plain, digits] = /^(?:\[([0-9a-f:.]+)\]|([\w.-]+)):(\d+)\/?$/i.exec(place) ?? [];
  const host = bracketed ?? plain;
  const port = Number(digits);
  if (!host) return refuse('needs a host and a port, as in tcp://127.0.0.1:7001');
  if (port > 0xffff) return refuse('has a port over 65535');
  return { ok: true, address: baud ? { type, host, port, baud } : { type, host, port } };
}

export function formatAddress(address: Address): string {
  const query = address.baud ? `?baud=${address.baud}` : '';
  if (address.type === 'serial') return `serial://${address.path}${query}`;
  const host = address.host.includes(':') ? `[${address.host}]` : address.host;
  return `${address.type}://${host}:${address.port}${query}`;
}

const LOOPBACK_FOR = new Map([
  ['0.0.0.0', '127.0.0.1'],
  ['::', '::1'],
]);

/** The address that the other end of a line uses: it listens where this one connects, and the reverse. */
export function farEndOf(address: Address): Address {
  if (address.type === 'serial') return address;
  if (address.type === 'tcp') return { ...address, type: 'tcp-listen' };
  return { ...address, type: 'tcp', host: LOOPBACK_FOR.get(address.host) ?? address.host };
}
