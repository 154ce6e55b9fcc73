import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

export const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Loads a TypeScript module that is not part of the build. */
export async function importSource(path) {
  const alias = [{ find: /^@gwanje\/([\w-]+)$/, replacement: inRoot('libs/$1/src/index.ts') }];
  return (await runnerImport(inRoot(path), { resolve: { alias } })).module;
}
