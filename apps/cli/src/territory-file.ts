import { type TerritoryProblem, readTerritory, type Territory } from '@gwanje/territory';
import { pluralize, UserError } from '@gwanje/texts';
import { readText } from './files';

/** Prints each problem as `file:line:column`, and returns the territory. Throws if any problem is an error. */
export function requireValidTerritory(
  path: string,
  territory: Territory | undefined,
  problems: TerritoryProblem[],
): Territory {
  for (const { line, column, severity, message, path: within } of problems) {
    const location = line === undefined ? ` ${within.join('.')}` : `${line}:${column}`;
    console.error(`${path}:${location}: ${severity}: ${message}`);
  }
  if (territory) return territory;
  throw new UserError(
    `${path} has ${pluralize(problems.filter(({ severity }) => severity === 'error').length, 'error')}`,
  );
}

export async function loadTerritoryFile(path: string): Promise<{ territory: Territory; source: string }> {
  const source = await readText(path);
  const { territory, problems } = readTerritory(source);
  return { territory: requireValidTerritory(path, territory, problems), source };
}

export async function loadTerritory(path: string): Promise<Territory> {
  return (await loadTerritoryFile(path)).territory;
}
