import { once } from 'node:events';
import { pipeline, type Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { crc32, createDeflateRaw } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { type Entry, open, type Options, type ZipFile } from 'yauzl';
import { messageOf, StoreError } from '../store-error';
import { type BackupManifest, MANIFEST_ENTRY } from './manifest';

const MAX_MANIFEST_BYTES = 2 ** 20;
const DEFLATE = 8;

/**
 * Zips streams one after another, in Zip64 where they pass 4 GB. fflate writes the headers, and zlib compresses,
 * because it is faster and its output is smaller.
 */
export async function* zipStreams(
  entries: [name: string, open: () => Readable][],
): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    output.push(chunk);
  });
  for (const [filename, openEntry] of entries) {
    const file: ZipInputFile = { filename, size: 0, crc: 0, compression: DEFLATE };
    zip.add(file);
    const source = openEntry().on('data', (chunk: Buffer) => {
      file.size += chunk.length;
      file.crc = crc32(chunk, file.crc);
    });
    // An error in the source also destroys the deflate stream, so the loop throws it.
    for await (const chunk of pipeline(source, createDeflateRaw(), () => undefined)) {
      file.ondata?.(null, chunk as Buffer<ArrayBuffer>, false);
      yield* output.splice(0);
    }
    file.ondata?.(null, new Uint8Array(), true);
  }
  zip.end();
  yield* output;
}

/**
 * A backup file, opened for reading. This needs yauzl: fflate can find an entry by name only in an archive that is
 * wholly in memory. Importers cannot use yauzl instead, as it has no synchronous interface.
 */
export class BackupArchive {
  private constructor(
    private readonly path: string,
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(path: string): Promise<BackupArchive> {
    try {
      const zip = await promisify<string, Options, ZipFile>(open)(path, { autoClose: false });
      const entries = new Map<string, Entry>();
      zip.on('entry', (entry: Entry) => entries.set(entry.fileName, entry));
      await once(zip, 'end');
      return new BackupArchive(path, zip, entries);
    } catch (error) {
      const unreadable = (error as NodeJS.ErrnoException).syscall !== undefined;
      throw new StoreError(
        unreadable
          ? `cannot read ${path}: ${messageOf(error)}`
          : `${path} is no Gwanje backup, or it was cut short`,
      );
    }
  }

  async manifest(): Promise<BackupManifest> {
    const notOurs = new StoreError(`${this.path} is no Gwanje backup`);
    if ((this.entries.get(MANIFEST_ENTRY)?.uncompressedSize ?? Infinity) > MAX_MANIFEST_BYTES) throw notOurs;
    const json = await text(this.read(MANIFEST_ENTRY));
    const manifest = (json.includes('"gwanjeBackup"') ? JSON.parse(json) : {}) as Partial<BackupManifest>;
    if (manifest.gwanjeBackup === undefined) throw notOurs;
    return manifest as BackupManifest;
  }

  /** Throws at the end if the bytes are not those that were written. The zip reader itself does not check. */
  async *read(name: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(name);
    let sum = 0;
    try {
      if (!entry) throw new Error('it is missing');
      const stream = await promisify(this.zip.openReadStream.bind(this.zip))(entry);
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        sum = crc32(chunk, sum);
        yield chunk;
      }
      if (sum !== entry.crc32) throw new Error('its checksum is wrong');
    } catch (error) {
      throw new StoreError(`${this.path} is damaged at ${name}: ${messageOf(error)}`);
    }
  }

  close(): void {
    this.zip.close();
  }
}
