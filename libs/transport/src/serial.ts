import { readSync, writeSync } from 'node:fs';
import type { SerialAddress } from './address';
import { reasonOf, type Connection } from './connection';

/** As much of serialport's binding as is used here; its own types do not resolve through its exports map. */
interface Port {
  read(buffer: Buffer, offset: number, length: number): Promise<{ buffer: Buffer; bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  flush(): Promise<void>;
  close(): Promise<void>;
}

interface UnixPort extends Port {
  fd: number | null;
  poller: { once(event: 'readable', listener: (error: Error | null) => void): unknown };
}

interface Binding {
  open(options: {
    path: string;
    baudRate: number;
    dataBits: 8;
    parity: 'none';
    stopBits: 1;
  }): Promise<Port | UnixPort>;
}

const READ_BYTES = 4096;

/** 8 data bits, no parity, 1 stop bit (3.1.1). */
export async function openSerial({ path, baud }: SerialAddress): Promise<Connection> {
  // Loaded here so that TCP-only processes never need the native module.
  const { SerialPort } = await import('serialport');
  const port = await (SerialPort.binding as Binding).open({
    path,
    baudRate: baud,
    dataBits: 8,
    parity: 'none',
    stopBits: 1,
  });
  return 'poller' in port ? unixConnection(port) : windowsConnection(port);
}

/** A port that has vanished refuses both calls, and is gone either way. */
async function release(port: Port): Promise<void> {
  await port.flush().catch(() => undefined);
  await port.close().catch(() => undefined);
}

/**
 * Reads and writes the non-blocking descriptor itself. serialport's own read takes the end of file of a
 * vanished device as a reason to read again at once, for ever; and its write queues what cannot leave.
 */
function unixConnection(port: UnixPort): Connection {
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

function windowsConnection(port: Port): Connection {
  let wanted = true;
  let writing = Promise.resolve();
  let fail: (error: unknown) => void = () => undefined;
  return {
    write(bytes) {
      writing = writing.then(() => (wanted ? port.write(Buffer.from(bytes)) : undefined)).catch(fail);
      return wanted;
    },
    destroy() {
      wanted = false;
      return release(port);
    },
    listen(onData, onEnd) {
      fail = (error) => wanted && onEnd(reasonOf(error));
      const readAll = async (): Promise<void> => {
        while (wanted) {
          const { buffer, bytesRead } = await port.read(Buffer.alloc(READ_BYTES), 0, READ_BYTES);
          if (wanted) onData(buffer.subarray(0, bytesRead));
        }
      };
      readAll().catch(fail);
    },
  };
}
