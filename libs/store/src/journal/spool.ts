import { type FileHandle, mkdir, open, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type Fact, factUpgrader } from '@gwanje/contract';
import { StoreError } from '../store-error';

const SEGMENT_BYTES = 2 ** 20;
const MAX_CACHED_BYTES = 16 * 2 ** 20;
const SEGMENT_NAME = /^\d{12}\.jsonl$/;

interface Segment {
  path: string;
  /** How many bytes are known to be on disk, and how many of those are also in the database. */
  written: number;
  stored: number;
  /** A copy in memory of the facts not yet stored, kept while the database keeps up, to save reading them back. */
  cached?: Fact[];
}

/** Facts on their way to the database, in numbered files. Each line is one batch: a JSON array of facts. */
export class Spool {
  private current?: { segment: Segment; file: FileHandle };

  private constructor(
    private readonly folder: string,
    private readonly segments: Segment[],
    private lastNumber: number,
    readonly maxBytes: number,
  ) {}

  static async open(folder: string, maxBytes: number): Promise<Spool> {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const names = (await readdir(folder)).filter((name) => SEGMENT_NAME.test(name)).sort();
    const segments = [];
    for (const path of names.map((name) => join(folder, name))) {
      segments.push({ path, written: (await stat(path)).size, stored: 0 });
    }
    return new Spool(folder, segments, parseInt(names.at(-1) ?? '0', 10), maxBytes);
  }

  get waitingBytes(): number {
    return this.segments.reduce((sum, { written, stored }) => sum + written - stored, 0);
  }

  /** Returns once the facts are safely on disk. */
  async write(facts: readonly Fact[]): Promise<void> {
    if (this.waitingBytes >= this.maxBytes) throw new StoreError('the spool is full');
    const line = Buffer.from(`${JSON.stringify(facts)}\n`);
    if (this.current && this.current.segment.written >= SEGMENT_BYTES) await this.close();
    const { segment, file } = this.current ?? (await this.startSegment());
    try {
      // `appendFile` would take a turn of the event loop for each half megabyte.
      for (let done = 0; done < line.length;) done += (await file.write(line, done)).bytesWritten;
      await file.datasync();
    } catch (error) {
      // The file may now end in half a line, so nothing more is appended to it.
      await this.close();
      if (segment.written === 0) await this.discard(segment);
      throw error;
    }
    if (segment.stored === segment.written) segment.cached = [];
    segment.written += line.length;
    segment.cached = this.waitingBytes < MAX_CACHED_BYTES ? segment.cached?.concat(facts) : undefined;
  }

  /** Passes the oldest waiting facts to `store`, and drops them if it succeeds. Returns false if none were waiting. */
  async storeOldest(store: (facts: Fact[]) => Promise<void>): Promise<boolean> {
    const [segment] = this.segments;
    if (!segment) return false;
    const { path, stored, written, cached } = segment;
    if (stored < written) {
      segment.cached = [];
      try {
        await store(cached ?? (await readFacts(path, stored, written)));
      } catch (error) {
        segment.cached = undefined;
        throw error;
      }
      segment.stored = written;
    } else if (segment === this.current?.segment) {
      return false;
    } else {
      await this.discard(segment);
    }
    return true;
  }

  async close(): Promise<void> {
    const file = this.current?.file;
    this.current = undefined;
    await file?.close().catch(() => undefined);
  }

  private async discard(segment: Segment): Promise<void> {
    const index = this.segments.indexOf(segment);
    if (index >= 0) this.segments.splice(index, 1);
    await rm(segment.path, { force: true });
  }

  private async startSegment(): Promise<{ segment: Segment; file: FileHandle }> {
    const path = join(this.folder, `${String(++this.lastNumber).padStart(12, '0')}.jsonl`);
    const file = await open(path, 'ax', 0o600);
    await syncFolder(this.folder);
    this.current = { segment: { path, written: 0, stored: 0 }, file };
    this.segments.push(this.current.segment);
    return this.current;
  }
}

async function readFacts(path: string, start: number, end: number): Promise<Fact[]> {
  const lines = (await readPart(path, start, end)).split('\n');
  return lines.flatMap(parseBatch).map((fact) => factUpgrader.upgrade(fact));
}

/** A file that someone has deleted reads as empty, and its facts become a gap. */
async function readPart(path: string, start: number, end: number): Promise<string> {
  try {
    if (start === 0) return (await readFile(path)).toString('utf8', 0, end);
    const file = await open(path, 'r');
    const { buffer, bytesRead } = await file
      .read(Buffer.alloc(end - start), { position: start })
      .finally(() => file.close());
    return buffer.toString('utf8', 0, bytesRead);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return '';
    throw error;
  }
}

/** Skips a damaged line. One cut short by a crash was never reported as written; other damage shows as a gap. */
function parseBatch(line: string): Fact[] {
  try {
    const batch: unknown = line && JSON.parse(line);
    return Array.isArray(batch) ? (batch as Fact[]) : [];
  } catch {
    return [];
  }
}

/** A new file's name is durable only once its folder is synced. Windows has no such call, and needs none. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}
