import { appendFileSync, cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Fact } from '@gwanje/contract';
import { describe, expect, test } from 'vitest';
import { sql } from '../../../../testing/database';
import { scratchFolder } from '../../../../testing/scratch';
import { change, changes, createTestStore, T0 } from '../testing/journal';

describe('a database outage', () => {
  test('facts wait in the spool while the database is down, and then arrive once each, in order', async () => {
    const { open, relay, stored } = await createTestStore();
    const journal = await open();
    journal.append(changes(1, 10));
    await journal.caughtUp();
    relay.cut();
    journal.append(changes(11, 12_000));
    await journal.durable();
    await expect.poll(() => journal.health.databaseFault).toBeDefined();
    relay.mend();
    await expect.poll(() => journal.spooledBytes).toBe(0);
    expect(journal.health).toEqual({ overflowing: false });
    expect(await stored()).toEqual(changes(1, 12_000));
  });

  test('a database that goes down is noticed with nothing to write', async () => {
    const { open, relay } = await createTestStore();
    const journal = await open();
    relay.cut();
    await expect.poll(() => journal.health.databaseFault).toBeDefined();
  });

  test('a database that answers but has a full disk is a fault until space is freed', async () => {
    const { url, open, stored } = await createTestStore();
    await sql(
      url,
      `CREATE FUNCTION full_disk() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full USING MESSAGE = 'No space left on device'; END $$;
      CREATE TRIGGER full_disk BEFORE UPDATE ON journal_head EXECUTE FUNCTION full_disk()`,
    );
    const journal = await open();
    journal.append(changes(1, 50));
    await expect.poll(() => journal.health.databaseFault).toBe('No space left on device');
    expect(await stored()).toEqual([]);
    await sql(url, 'DROP TRIGGER full_disk ON journal_head');
    await expect.poll(stored).toEqual(changes(1, 50));
  });

  test('a spool that a crash left, with stored facts and half a line in it, is stored once', async () => {
    const { open, relay, folder, stored } = await createTestStore();
    const journal = await open();
    journal.append(changes(1, 10));
    await journal.caughtUp();
    relay.cut();
    journal.append(changes(11, 20));
    await journal.durable();
    const crashed = scratchFolder();
    cpSync(folder, crashed, { recursive: true });
    await journal.close();
    const segment = readdirSync(crashed, { recursive: true, encoding: 'utf8' }).find((name) =>
      name.endsWith('.jsonl'),
    );
    appendFileSync(join(crashed, segment!), JSON.stringify(changes(21, 22)).slice(0, 150));

    relay.mend();
    expect((await open({ folder: crashed })).start.seq).toBe(20);
    expect(await stored()).toEqual(changes(1, 20));
  });
});

test('spool and queue are bounded, and what overflows becomes a marked gap', async () => {
  const { open, relay, stored } = await createTestStore();
  const journal = await open({ maxSpoolBytes: 1, maxQueued: 10 });
  relay.cut();
  journal.append(changes(1, 10));
  await journal.durable();
  journal.append(changes(11, 100));
  expect(journal.health.overflowing).toBe(true);
  await expect(journal.durable()).rejects.toThrow();
  relay.mend();
  await expect.poll(() => journal.health.overflowing).toBe(false);
  journal.append([change(101)]);
  await expect
    .poll(stored)
    .toEqual([
      ...changes(1, 20),
      { type: 'gap', cause: 'overflow', seq: 21, lost: 80, at: T0 + 21, until: T0 + 101 },
      change(101),
    ]);
});

test('text that PostgreSQL cannot hold does not stop the journal', async () => {
  const { write, stored } = await createTestStore();
  const login = {
    seq: 1,
    at: T0,
    type: 'login',
    user: 'a\0b\ud800\\u0000',
    outcome: 'refused',
    address: '',
  } as Fact;
  await write([login, change(2)]);
  expect(await stored()).toMatchObject([{ user: 'a\ufffdb\ufffd\\u0000' }, { seq: 2 }]);
});

test('a second centre is refused the database', async () => {
  const { open } = await createTestStore();
  await open();
  await expect(open({ folder: scratchFolder() })).rejects.toThrow(
    'another Gwanje is writing to this database',
  );
});
