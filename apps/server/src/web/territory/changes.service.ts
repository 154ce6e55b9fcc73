import type {
  Actor,
  OrphanedEntry,
  TerritoryChange,
  TerritoryPreview,
  TerritoryVersionSummary,
} from '@gwanje/contract';
import { findOrphans } from '@gwanje/control';
import { decodeText, InputError } from '@gwanje/import';
import type { Territory } from '@gwanje/territory';
import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { LiveRailway } from '../../common/node/live-railway';
import { TerritoryCache } from '../../common/territory/territory-cache';
import { queryDatabase, type RefusalError, refusalError } from '../http/errors';
import { noSuchVersion, TerritoryService } from './territory.service';

const MAX_LISTED = 1000;

const territoryChanged = (): RefusalError => refusalError('territory-changed');

function orphansError(orphans: OrphanedEntry[]): RefusalError {
  const list = orphans
    .slice(0, 10)
    .map(({ station, element, text }) => `${station} ${element} (${text})`)
    .join(', ');
  return refusalError('orphans', { list });
}

function decodeUpload(base64: string): string {
  try {
    return decodeText(Buffer.from(base64, 'base64'));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw refusalError('invalid-territory.unreadable', { cause: error.message });
  }
}

/** Checks a new territory, shows how it differs, and brings it into force while the centre runs. */
@Injectable()
export class TerritoryChangesService {
  constructor(
    private readonly cache: TerritoryCache,
    private readonly territories: TerritoryService,
    private readonly live: LiveRailway,
    private readonly bus: Bus,
  ) {}

  async versions(): Promise<TerritoryVersionSummary[]> {
    return (await queryDatabase(this.cache.versions.list())).map(({ version, since, username, reason }) => ({
      version,
      since: this.territories.formatTime(since.getTime()),
      user: username,
      reason,
      inForce: version === this.cache.current.version,
    }));
  }

  async source(version = this.cache.current.version): Promise<string> {
    const source = await queryDatabase(this.cache.versions.source(version));
    if (source === undefined) throw noSuchVersion(version);
    return source;
  }

  async preview(change: TerritoryChange): Promise<TerritoryPreview> {
    return (await this.check(change)).preview;
  }

  async apply(change: TerritoryChange, actor: Actor): Promise<TerritoryPreview & { version: number }> {
    const { source, territory, preview } = await this.check(change);
    const { replaces, problems, orphans } = preview;
    if ((change.replaces ?? replaces) !== replaces) throw territoryChanged();
    if (!territory) {
      const { line = '', message = '' } = problems.find(({ severity }) => severity === 'error') ?? {};
      throw refusalError('invalid-territory', { line, message });
    }
    if (orphans.length > 0) throw orphansError(orphans);

    const { versions } = this.cache;
    const reason = change.reason || (change.version === undefined ? undefined : `= v${change.version}`);
    const version = await queryDatabase(versions.add(source, { username: actor.user, reason }));
    this.cache.add({ version, territory });
    // Control checks again, because a tag or train may have been placed on a removed element since the preview.
    const refusal = await this.bus.request('useTerritory', { version, replaces, reason, ...actor });
    if (refusal) {
      await queryDatabase(versions.discard(version));
      throw refusal.orphans.length > 0 ? orphansError(refusal.orphans) : territoryChanged();
    }
    await this.cache.switchTo(version);
    return { ...preview, version };
  }

  private async check(
    change: TerritoryChange,
  ): Promise<{ source: string; territory?: Territory; preview: TerritoryPreview }> {
    const replaces = this.cache.current.version;
    const source =
      change.file === undefined
        ? (change.source ?? (await this.source(change.version)))
        : decodeUpload(change.file);
    const { territory, problems, differences, interrupted } = await this.cache.parse({
      source,
      against: await this.source(replaces),
    });
    const orphans = territory ? findOrphans(this.live.ledger.snapshot(), territory) : [];
    // Errors come first, so that cutting a long list never hides them.
    const errorsFirst = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
    const preview = {
      replaces,
      applicable: territory !== undefined && orphans.length === 0,
      problems: errorsFirst.slice(0, MAX_LISTED),
      differences: differences.slice(0, MAX_LISTED),
      differenceCount: differences.length,
      interrupted: interrupted.slice(0, MAX_LISTED),
      orphans: orphans.slice(0, MAX_LISTED),
    };
    return { source, territory, preview };
  }
}
