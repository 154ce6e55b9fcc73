const ADDRESS_FORMS = 'tcp://HOST:PORT, tcp-listen://HOST:PORT or serial:///dev/ttyS1?baud=9600';
const BAUD = { min: 10, max: 9_999_999 };

/**
 * Checks a line's address. This project may not import transport, so a test keeps the two grammars equal. Only port 0
 * is treated differently: a station could not know which port the system chose.
 */
export function findAddressError(address: string): string | undefined {
  const [, scheme = '', target = '', query = ''] =
    /^(tcp|tcp-listen|serial):\/\/([^?]*)(?:\?(.*))?$/i.exec(address.trim()) ?? [];
  if (!scheme) return `must be written as ${ADDRESS_FORMS}`;
  for (const [name, value] of new URLSearchParams(query)) {
    if (name !== 'baud')
      return `has the setting "${name}"; the only one is "baud", as the standard fixes 8N1`;
    if (!/^\d+$/.test(value) || Number(value) < BAUD.min || Number(value) > BAUD.max)
      return `needs a whole number from ${BAUD.min} to ${BAUD.max} for "baud"`;
  }
  if (scheme.toLowerCase() === 'serial')
    return target === '' || target === '/' ? 'names no device' : undefined;
  const port = Number(/^(?:\[[0-9a-f:.]+\]|[\w.-]+):(\d+)\/?$/i.exec(target)?.[1]);
  return port >= 1 && port <= 0xffff ? undefined : 'needs a host and a port from 1 to 65535';
}
