import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { emptyDatabase } from '../../testing/database';
import type { Gwanje } from '../../testing/gwanje';
import { scratchFolder } from '../../testing/scratch';
import type { Answer, Request } from './client';
import type { Fixture } from './fixture';
import type { Product } from './product';

/**
 * Serves the release's backup: alone in an external database, or with the spool in Gwanje's own. `restore` builds
 * the release's schema, loads the rows and only then runs later migrations, so they meet the release's data.
 * No station answers, so nothing moves while the test reads.
 */
export async function openStored(
  product: Product,
  fixture: Fixture,
  kind: 'backup' | 'spool',
  time: string,
): Promise<Gwanje> {
  const data = scratchFolder();
  const database = kind === 'backup' ? ['--database-url', await emptyDatabase()] : [];
  await product.succeed('restore', fixture.path('backup.zip'), '--data', data, ...database);
  if (kind === 'spool') cpSync(fixture.path('spool'), join(data, 'spool'), { recursive: true });
  const args = ['serve', fixture.path('inputs/line.yaml'), '--low-disk-mib', '0', ...database];
  return product.start(args, data, time, { GWANJE_ADMIN_PASSWORD: 'unused, as admin is stored' });
}

/** An answer without what the new start has added to it, which depends on the moment of asking. */
export function storedPartOf(
  { path }: Request,
  { status, type, body }: Answer,
  time: string,
  lastSeq: number,
): Answer {
  const isOld = (moment: string) => Date.parse(moment) < Date.parse(time);
  const only = (list: string, test: (item: any) => boolean) => ({ [list]: body[list].filter(test) });
  const parts: Record<string, () => unknown> = {
    '/login': () => ({ username: body.username, role: body.role, rights: body.rights }),
    '/logins': () => ({
      // Using a person's login renews it. A token, which has a name, keeps its end.
      items: body.items
        .filter(({ createdAt }: any) => isOld(createdAt))
        .map((login: any) => (login.name ? login : { ...login, expiresAt: null })),
    }),
    // The rest is a forecast.
    '/auto': () => ({
      stations: body.stations,
      trains: body.trains.flatMap(({ id, number, offBy }: any) => (offBy ? { id, number, offBy } : [])),
    }),
    // Alarms of links, areas and the system follow the new start.
    '/alarms': () => only('items', ({ element }) => element !== null),
    '/replay/facts': () => only('facts', ({ seq }) => seq <= lastSeq),
    '/history': () => only('items', ({ seq }) => seq <= lastSeq),
  };
  const part = status === 200 ? parts[path.replace(/^\/api\/v1|\?.*/g, '')] : undefined;
  if (status >= 400) return { status, type, body: { code: body.code } };
  return { status, type, body: part ? part() : body };
}
