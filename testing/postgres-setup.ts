import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EmbeddedPostgres } from '@gwanje/store';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  export interface ProvidedContext {
    postgresUrl: string;
  }
}

/** Runs one PostgreSQL server, in which each test makes its own database. */
export default async function setUp(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'gwanje-test-'));
  const postgres = await EmbeddedPostgres.start(folder);
  project.provide('postgresUrl', postgres.url);
  return async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true, force: true });
  };
}
