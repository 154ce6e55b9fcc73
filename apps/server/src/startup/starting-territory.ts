import type { LedgerSnapshot } from '@gwanje/contract';
import { findOrphans } from '@gwanje/control';
import type { TerritoryVersions } from '@gwanje/store';
import { readTerritory, type Territory } from '@gwanje/territory';
import { StartError } from '../common/start-error';
import type { TerritoryInForce } from '../common/territory/keeper';

export interface StartingFile {
  territory: Territory;
  /** The text that the territory was read from, which is kept for replay. */
  source: string;
}

/**
 * The file comes into force if it is not the one of the last start. Otherwise whatever was in force stays,
 * so that a restart never undoes a change that was applied while running. A demo always runs its file.
 */
export async function territoryToStartWith(
  { territory, source }: StartingFile,
  versions: TerritoryVersions,
  last: { version?: number; ledger: LedgerSnapshot },
  simulated: boolean,
): Promise<TerritoryInForce> {
  const ofFile = await versions.ofStartingFile(source);
  const { version = 0 } = last;
  if (ofFile !== undefined && ofFile >= version) return { version: ofFile, territory };
  if (ofFile !== undefined && !simulated) {
    const applied = readTerritory((await versions.source(version)) ?? '').territory;
    if (applied) return { version, territory: applied };
  }
  const [orphan] = simulated ? [] : findOrphans({ tag: last.ledger.tag }, territory);
  if (orphan) {
    throw new StartError(
      `the territory no longer has ${orphan.station} ${orphan.element}, which is tagged ("${orphan.text}"); ` +
        'start with the earlier file and remove the tag first',
    );
  }
  return { version: await versions.add(source), territory };
}
