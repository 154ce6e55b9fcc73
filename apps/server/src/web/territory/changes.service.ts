import type {
  Actor,
  Orphan,
  TerritoryChange,
  TerritoryPreview,
  TerritoryVersionSummary,
} from '@gwanje/contract';
import type { Territory } from '@gwanje/territory';
import { findOrphans } from '@gwanje/control';
import { decodeText, InputError } from '@gwanje/import';
import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { fromDatabase, type RefusalError, problem } from '../http/problem';
import { LiveRailway } from '../../common/live-railway';
import { TerritoryKeeper } from '../../common/territory/keeper';
import { readAside } from '../../common/territory/reader';
import { noSuchVersion, Territories } from './territories.service';

const MOST_LISTED = 1000;

const changedMeanwhile = (): RefusalError => problem('territory-changed');

function orphaned(orphans: Orphan[]): RefusalError {
  const list = orphans
    .slice(0, 10)
    .map(({ station, element, text }) => `${station} ${element} (${text})`)
    .join(', ');
  return problem('orphans', { list });
}

function textOf(base64: string): string {
  try {
    return decodeText(Buffer.from(base64, 'base64'));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw problem('invalid-territory.unreadable', { cause: error.message });
  }
}

/** Checks a new territory, shows how it differs, and brings it into force while the centre runs. */
@Injectable()
export class TerritoryChanges {
  constructor(
    private readonly keeper: TerritoryKeeper,
    private readonly territories: Territories,
    private readonly live: LiveRailway,
    private readonly bus: Bus,
  ) {}

  async versions(): Promise<TerritoryVersionSummary[]> {
    return (await fromDatabase(this.keeper.versions.list())).map(({ version, since, username, reason }) => ({
      ...{ version, since: this.territories.timeOf(since.getTime()), user: username, reason },
      inForce: version === this.keeper.current.version,
    }));
  }

  async source(version = this.keeper.current.version): Promise<string> {
    const source = await fromDatabase(this.keeper.versions.source(version));
    if (source === undefined) throw noSuchVersion(version);
    return source;
  }

  async preview(change: TerritoryChange): Promise<TerritoryPreview> {
    return (await this.examine(change)).preview;
  }

  async apply(change: TerritoryChange, actor: Actor): Promise<TerritoryPreview & { version: number }> {
    const { source, territory, preview } = await this.examine(change);
    const { replaces, problems, orphans } = preview;
    if ((change.replaces ?? replaces) !== replaces) throw changedMeanwhile();
    if (!territory) {
      const { line = '', message = '' } = problems.find(({ severity }) => severity === 'error') ?? {};
      throw problem('invalid-territory', { line, message });
    }
    if (orphans.length > 0) throw orphaned(orphans);

    const { versions } = this.keeper;
    const reason = change.reason || (change.version === undefined ? undefined : `= v${change.version}`);
    const version = await fromDatabase(versions.add(source, { username: actor.user, reason }));
    this.keeper.keep({ version, territory });
    // Only control can tell for certain that no tag or train has come in the way since.
    const refusal = await this.bus.ask('useTerritory', { version, replaces, reason, ...actor });
    if (refusal) {
      await fromDatabase(versions.discard(version));
      throw refusal.orphans.length > 0 ? orphaned(refusal.orphans) : changedMeanwhile();
    }
    await this.keeper.follow(version);
    return { ...preview, version };
  }

  private async examine(
    change: TerritoryChange,
  ): Promise<{ source: string; territory?: Territory; preview: TerritoryPreview }> {
    const replaces = this.keeper.current.version;
    const source =
      change.file === undefined
        ? (change.source ?? (await this.source(change.version)))
        : textOf(change.file);
    const { territory, problems, differences, interrupted } = await readAside({
      source,
      against: await this.source(replaces),
    });
    const orphans = territory ? findOrphans(this.live.ledger.snapshot(), territory) : [];
    // Errors first, so that a flood of warnings never hides them.
    const worstFirst = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
    const preview = {
      replaces,
      applicable: territory !== undefined && orphans.length === 0,
      problems: worstFirst.slice(0, MOST_LISTED),
      differences: differences.slice(0, MOST_LISTED),
      differenceCount: differences.length,
      interrupted: interrupted.slice(0, MOST_LISTED),
      orphans: orphans.slice(0, MOST_LISTED),
    };
    return { source, territory, preview };
  }
}
