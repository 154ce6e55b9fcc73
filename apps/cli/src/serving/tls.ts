import { readFile } from 'node:fs/promises';
import { BlockList, isIP } from 'node:net';
import { createSecureContext } from 'node:tls';
import type { ServerOptions } from '@gwanje/server';
import { UserError } from '@gwanje/texts';
import { fileError } from '../files';

export interface TlsFlags {
  host: string;
  tlsCert?: string;
  tlsKey?: string;
  allowPlainHttp?: boolean;
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

const isLoopback = (host: string): boolean =>
  host === 'localhost' || (isIP(host) > 0 && LOOPBACK.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4'));

const readPem = (path: string): Promise<Buffer> =>
  readFile(path).catch((error: unknown) => {
    throw fileError('read', path, error);
  });

/** Reads the certificate and key. Without them, a host beyond loopback needs `--allow-plain-http`. */
export async function loadTls(flags: TlsFlags): Promise<ServerOptions['tls']> {
  const { host, tlsCert, tlsKey, allowPlainHttp } = flags;
  if (tlsCert === undefined && tlsKey === undefined) {
    if (allowPlainHttp || isLoopback(host)) return undefined;
    throw new UserError(
      `${host} is beyond loopback, and passwords would cross the network in the clear; give --tls-cert and --tls-key, or --allow-plain-http`,
    );
  }
  if (tlsCert === undefined || tlsKey === undefined)
    throw new UserError('TLS needs both --tls-cert and --tls-key');
  const tls = { cert: await readPem(tlsCert), key: await readPem(tlsKey) };
  try {
    createSecureContext(tls);
  } catch (error) {
    throw new UserError(
      `${tlsCert} and ${tlsKey} are not a certificate and its key, in PEM with no passphrase: ${(error as Error).message}`,
    );
  }
  return tls;
}
