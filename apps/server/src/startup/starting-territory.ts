import type { LedgerSnapshot } from '@gwanje/contract';
import { findOrphans } from '@gwanje/control';
import type { TerritoryVersions } from '@gwanje/store';
import { readTerritory, type Territory } from '@gwanje/territory';
import { UserError } from '@gwanje/texts';
import type { TerritoryInForce } from '../common/territory/territory-cache';

export interface StartingFile {
  territory: Territory;
  /** The territory's source text, which is stored for replay. */
  source: string;
}

/**
 * The file comes into force only if it differs from the one used at the last start. Otherwise the version in force
 * stays, so that a restart never undoes a change that was applied while running. A demo always uses its file.
 */
export async function chooseStartingTerritory(
  { territory, source }: StartingFile,
  versions: TerritoryVersions,
  last: { version?: number; ledger: LedgerSnapshot },
  simulated: boolean,
): Promise<TerritoryInForce> {
  const fileVersion = await versions.findStartupVersion(source);
  const { version = 0 } = last;
  if (fileVersion !== undefined && fileVersion >= version) return { version: fileVersion, territory };
  if (fileVersion !== undefined && !simulated) {
    const applied = readTerritory((await versions.source(version)) ?? '').territory;
    if (applied) return { version, territory: applied };
  }
  const [orphan] = simulated ? [] : findOrphans({ tag: last.ledger.tag }, territory);
  if (orphan) {
    throw new UserError(
      `the territory no longer has ${orphan.station} ${orphan.element}, which is tagged ("${orphan.text}"); ` +
        'start with the earlier file and remove the tag first',
    );
  }
  return { version: await versions.add(source), territory };
}
