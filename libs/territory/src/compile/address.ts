const FORMS = 'tcp://HOST:PORT, tcp-listen://HOST:PORT or serial:///dev/ttyS0?baud=9600';

/** What is wrong with a line's address, if anything. */
export function addressFault(address: string): string | undefined {
  if (!URL.canParse(address)) return `must be written as ${FORMS}, with a port up to 65535`;
  const { protocol, hostname, port, pathname, searchParams } = new URL(address);
  if (protocol === 'tcp:' || protocol === 'tcp-listen:') {
    return hostname && Number(port) > 0 ? undefined : 'needs a host and a port from 1 to 65535';
  }
  if (protocol !== 'serial:') return `must be written as ${FORMS}`;
  if (!hostname && pathname.length < 2) return 'names no device';
  const unknown = [...searchParams.keys()].find((key) => key !== 'baud');
  if (unknown !== undefined)
    return `has the setting "${unknown}"; the only one is "baud", as the standard fixes 8N1`;
  return /^[1-9]\d{1,6}$/.test(searchParams.get('baud') ?? '9600')
    ? undefined
    : 'needs a whole number for "baud"';
}
