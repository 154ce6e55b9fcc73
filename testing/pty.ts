import { closeSync, mkdtempSync, rmSync, symlinkSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ReadStream } from 'node:tty';

// node-pty's own wrapper reads from the device side too, which would steal the bytes under test.
const { requireBinary } = createRequire(import.meta.url)('@lydell/node-pty/requireBinary.js');
const native: { open(columns: number, rows: number): { master: number; slave: number; pty: string } } =
  requireBinary('pty.node');

/** A serial device made of a pseudo-terminal. The test holds the far end of the cable. */
export class Pty {
  private readonly folder = mkdtempSync(join(tmpdir(), 'gwanje-pty-'));
  /** Stays the same when the device is unplugged and plugged in again. */
  readonly path = join(this.folder, 'tty');
  onData: (bytes: Uint8Array) => void = () => {};
  private ends?: { master: number; slave: number; reader: ReadStream; keeper: ReadStream };

  constructor() {
    this.plug();
  }

  address(baud = 9600) {
    return `serial://${this.path}?baud=${baud}`;
  }

  /** As on a real cable, bytes that nobody takes are lost. */
  write(bytes: Uint8Array) {
    try {
      if (this.ends) writeSync(this.ends.master, bytes);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    }
  }

  plug() {
    if (this.ends) return;
    const { master, slave, pty } = native.open(80, 24);
    // Held open and never read, so that the device neither echoes nor hangs up between its users.
    const keeper = new ReadStream(slave).setRawMode(true).on('error', () => {});
    const reader = new ReadStream(master)
      .on('data', (bytes) => this.onData(bytes as Buffer))
      .on('error', () => {});
    symlinkSync(pty, this.path);
    this.ends = { master, slave, reader, keeper };
  }

  /** A child process started while plugged in inherits the cable and keeps it alive: start children first. */
  unplug() {
    if (!this.ends) return;
    rmSync(this.path);
    this.ends.reader.destroy();
    this.ends.keeper.destroy();
    // The stream closes only the copy that it made of this descriptor.
    closeSync(this.ends.slave);
    this.ends = undefined;
  }

  close() {
    this.unplug();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Two serial devices joined by a null-modem cable. */
export function ptyPair() {
  const [a, b] = [new Pty(), new Pty()];
  a.onData = (bytes) => b.write(bytes);
  b.onData = (bytes) => a.write(bytes);
  return { a, b, close: () => [a, b].forEach((end) => end.close()) };
}
