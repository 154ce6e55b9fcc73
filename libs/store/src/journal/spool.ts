import { type FileHandle, mkdir, open, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type Fact, factUpgrader } from '@gwanje/contract';
import { StoreError } from '../store-error';

const SEGMENT_BYTES = 2 ** 20;
const MOST_HELD_BYTES = 16 * 2 ** 20;
const SEGMENT_NAME = /^\d{12}\.jsonl$/;

interface Segment {
  path: string;
  /** Bytes known to be on disk, and how many of those are in the database too. */
  written: number;
  shipped: number;
  /** The facts that no shipping has taken up yet, while the database keeps up, so they need not be read back. */
  held?: Fact[];
}

/** Facts on their way to the database, in numbered files. Each line is one batch: a JSON array of facts. */
export class Spool {
  private current?: { segment: Segment; file: FileHandle };

  private constructor(
    private readonly folder: string,
    private readonly segments: Segment[],
    private lastNumber: number,
    readonly mostBytes: number,
  ) {}

  static async open(folder: string, mostBytes: number): Promise<Spool> {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const names = (await readdir(folder)).filter((name) => SEGMENT_NAME.test(name)).sort();
    const segments = [];
    for (const path of names.map((name) => join(folder, name))) {
      segments.push({ path, written: (await stat(path)).size, shipped: 0 });
    }
    return new Spool(folder, segments, parseInt(names.at(-1) ?? '0', 10), mostBytes);
  }

  get waitingBytes(): number {
    return this.segments.reduce((sum, { written, shipped }) => sum + written - shipped, 0);
  }

  /** Returns once the facts are safely on disk. */
  async write(facts: readonly Fact[]): Promise<void> {
    if (this.waitingBytes >= this.mostBytes) throw new StoreError('the spool is full');
    const line = Buffer.from(`${JSON.stringify(facts)}\n`);
    if (this.current && this.current.segment.written >= SEGMENT_BYTES) await this.close();
    const { segment, file } = this.current ?? (await this.startSegment());
    try {
      // `appendFile` would take a turn of the event loop for each half megabyte.
      for (let done = 0; done < line.length;) done += (await file.write(line, done)).bytesWritten;
      await file.datasync();
    } catch (error) {
      // Nothing may follow half a line.
      await this.close();
      if (segment.written === 0) await this.discard(segment);
      throw error;
    }
    if (segment.shipped === segment.written) segment.held = [];
    segment.written += line.length;
    segment.held = this.waitingBytes < MOST_HELD_BYTES ? segment.held?.concat(facts) : undefined;
  }

  /** Hands the oldest waiting facts to `store`, and forgets them if it succeeds. False when none were waiting. */
  async ship(store: (facts: Fact[]) => Promise<void>): Promise<boolean> {
    const [segment] = this.segments;
    if (!segment) return false;
    const { path, shipped, written, held } = segment;
    if (shipped < written) {
      segment.held = [];
      try {
        await store(held ?? (await readFacts(path, shipped, written)));
      } catch (error) {
        segment.held = undefined;
        throw error;
      }
      segment.shipped = written;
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
    this.current = { segment: { path, written: 0, shipped: 0 }, file };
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

/** A line torn by a crash was never reported as written. Any other damage shows as a gap in the numbers. */
function parseBatch(line: string): Fact[] {
  try {
    const batch: unknown = line && JSON.parse(line);
    return Array.isArray(batch) ? (batch as Fact[]) : [];
  } catch {
    return [];
  }
}

/** A new file's name is durable only once its folder is. Windows has no such call, and needs none. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}
