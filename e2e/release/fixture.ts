import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Answer, Request, Step } from './client';
import type { Help } from './compare/help';

export const FIXTURES = join(import.meta.dirname, 'fixtures');

export interface Exchange<Sent = Step> {
  step: Sent;
  answer: Answer;
}

/** How a stored centre is opened, and what the release then showed. */
export interface Opening {
  time: string;
  /** The release's last fact. What a start adds after it is no part of the comparison. */
  lastSeq: number;
  tokens: Record<string, { token: string }>;
  exchanges: Exchange<Request>[];
}

/** The JSON files of a fixture. Beside them lie `backup.zip`, `spool/`, `examples/` and `inputs/`. */
interface Contents {
  'openapi.json.gz': any;
  'territory.schema.json.gz': any;
  'help.json': Record<string, Help>;
  'json-outputs.json': { args: string[]; code: number | null; fields: string[] }[];
  'element-ids.json.gz': Record<string, unknown>;
  'migrations.json': Record<string, string>;
  'shift.json': {
    time: string;
    args: string[];
    exchanges: Exchange[];
    socketFields: string[];
    metrics: string[];
  };
  'backup.json.gz': Opening;
  'spool.json.gz': Opening;
}

/** What one release wrote and answered. */
export class Fixture {
  constructor(readonly folder: string) {}

  path(name: string): string {
    return join(this.folder, name);
  }

  read<Name extends keyof Contents>(name: Name): Contents[Name] {
    const bytes = readFileSync(this.path(name));
    return JSON.parse(String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes));
  }

  write<Name extends keyof Contents>(name: Name, contents: Contents[Name]): void {
    const text = `${linesOf(JSON.parse(JSON.stringify(contents)), 2)}\n`;
    writeFileSync(this.path(name), name.endsWith('.gz') ? gzipSync(text) : text);
  }
}

/** JSON with a line for each record, which is short and can be searched. */
function linesOf(value: any, depth: number): string {
  if (depth === 0 || typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[\n${value.map((item) => linesOf(item, depth - 1)).join(',\n')}\n]`;
  const fields = Object.entries(value).map(
    ([key, field]) => `${JSON.stringify(key)}: ${linesOf(field, depth - 1)}`,
  );
  return `{\n${fields.join(',\n')}\n}`;
}

/** The SHA-256 of each migration by its file's name, in whichever folder `migrations` of the checkout it lies. */
export function migrationHashes(folder: string, inMigrations = false): Record<string, string> {
  const hashes = readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const { name } = entry;
    if (entry.isDirectory() && !/^(\.|node_modules$|dist$|gwanje-data$)/.test(name))
      return migrationHashes(join(folder, name), inMigrations || name === 'migrations');
    if (!inMigrations || !/^\d+-[\w-]+\.ts$/.test(name)) return {};
    const text = readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n');
    return { [name]: createHash('sha256').update(text).digest('hex') };
  });
  return Object.assign({}, ...hashes);
}
