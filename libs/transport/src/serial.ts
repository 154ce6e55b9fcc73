import { readSync, writeSync } from 'node:fs';
import type { SerialAddress } from './address';
import { reasonOf, type LineConnection } from './connection';

/** The part of serialport's binding that is used here. Its own types do not resolve through its exports map. */
interface BindingPort {
  read(buffer: Buffer, offset: number, length: number): Promise<{ buffer: Buffer; bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  flush(): Promise<void>;
  close(): Promise<void>;
}

interface UnixPort extends BindingPort {
  fd: number | null;
  poller: { once(event: 'readable', listener: (error: Error | null) => void): unknown };
}

interface Binding {
  open(options: { path: string; baudRate: number } & typeof EIGHT_N_ONE): Promise<BindingPort | UnixPort>;
}

/** The character format of section 3.1.1. */
const EIGHT_N_ONE = { dataBits: 8, parity: 'none', stopBits: 1 } as const;
const READ_BYTES = 4096;

export async function openSerial({ path, baud }: SerialAddress): Promise<LineConnection> {
  // Loaded here so that TCP-only processes never need the native module.
  const { SerialPort } = await import('serialport');
  const port = await (SerialPort.binding as Binding).open({ path, baudRate: baud, ...EIGHT_N_ONE });
  return 'poller' in port ? unixConnection(port) : windowsConnection(port);
}

/** A port that has vanished rejects both calls, and is released either way. */
async function release(port: BindingPort): Promise<void> {
  await port.flush().catch(() => undefined);
  await port.close().catch(() => undefined);
}

/**
 * Reads and writes the non-blocking descriptor directly. serialport's own read spins for ever on the end of file of a
 * vanished device, and its write queues what cannot be sent.
 */
function unixConnection(port: UnixPort): LineConnection {
  let fd = port.fd;
  const buffer = new Uint8Array(READ_BYTES);
  return {
    write(bytes) {
      try {
        return fd !== null && writeSync(fd, bytes) === bytes.length;
      } catch {
        return false;
      }
    },
    destroy() {
      fd = null;
      return release(port);
    },
    listen(onData, onEnd) {
      const read = (pollError?: Error | null): void => {
        if (fd === null) return;
        if (pollError) return onEnd('The device has gone');
        let count = 0;
        try {
          count = readSync(fd, buffer);
          if (count === 0) return onEnd('The device has gone');
        } catch (error) {
          if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return onEnd(reasonOf(error));
        }
        wait();
        if (count > 0) onData(buffer.slice(0, count));
      };
      const wait = (): void => void port.poller.once('readable', (error) => setImmediate(read, error));
      wait();
    },
  };
}

function windowsConnection(port: BindingPort): LineConnection {
  let active = true;
  let writing = Promise.resolve();
  let fail: (error: unknown) => void = () => undefined;
  return {
    write(bytes) {
      writing = writing.then(() => (active ? port.write(Buffer.from(bytes)) : undefined)).catch(fail);
      return active;
    },
    destroy() {
      active = false;
      return release(port);
    },
    listen(onData, onEnd) {
      fail = (error) => active && onEnd(reasonOf(error));
      const readAll = async (): Promise<void> => {
        while (active) {
          const { buffer, bytesRead } = await port.read(Buffer.alloc(READ_BYTES), 0, READ_BYTES);
          if (active) onData(buffer.subarray(0, bytesRead));
        }
      };
      readAll().catch(fail);
    },
  };
}
