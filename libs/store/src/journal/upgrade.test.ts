import { cpSync } from 'node:fs';
import type * as Contract from '@gwanje/contract';
import type { Fact } from '@gwanje/contract';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch';
import { findCommandsToRecover, findCommand } from '../commands';
import { StateAtSeq } from '../reading/state-at-seq';
import { ReplayReader } from '../reading/replay-reader';
import { frequentAlarms } from '../reading/statistics';
import { createTestStore, T0 } from '../testing/journal';

// The descriptors of an imagined release, whose predecessor stored `by` for `user` and `level` for `priority`.
vi.mock('@gwanje/contract', async (importOriginal) => {
  const contract = await importOriginal<typeof Contract>();
  const { login, alarm, command } = contract.FACT_DESCRIPTORS;
  const rename = <Stored extends object>(stored: Stored, from: string, to: string) =>
    Object.fromEntries(
      Object.entries(stored).map(([key, value]) => [key === from ? to : key, value]),
    ) as Stored;
  const factUpgrader = new contract.FactUpgrader({
    ...contract.FACT_DESCRIPTORS,
    login: { ...login, upgrade: (fact) => rename(fact, 'by', 'user') },
    command: { ...command, upgrade: (fact) => ({ ...fact, command: rename(fact.command, 'by', 'user') }) },
    alarm: { ...alarm, fold: { into: 'ledger', upgrade: (entry) => rename(entry, 'level', 'priority') } },
  });
  return { ...contract, factUpgrader };
});

const numbered = (...bodies: object[]) =>
  bodies.map((body, index) => ({ seq: index + 1, at: T0 + index, ...body }) as Fact);
const login = (who: object) => ({ type: 'login', outcome: 'in', address: '', ...who });

test('history gives facts of an earlier release in the current shape, and current ones unchanged', async () => {
  const { write, stored } = await createTestStore();
  await write(numbered(login({ by: 'kim' }), login({ user: 'lee' })));
  expect(await stored()).toEqual(numbered(login({ user: 'kim' }), login({ user: 'lee' })));
});

test('an entry is upgraded in checkpoints, in its own facts and in statistics', async () => {
  const { database, write } = await createTestStore();
  const facts = (field: string) =>
    numbered(
      {
        type: 'ledger',
        territory: 1,
        entries: { alarm: [{ id: 'a', [field]: 'major' }], tag: [{ id: 't', level: 1 }] },
      },
      { type: 'alarm', event: 'raised', alarm: { id: 'b', [field]: 'minor' } },
    );
  await write(facts('level'));
  expect(await new ReplayReader(database).facts({ limit: 10 })).toEqual(facts('priority'));
  const { ledger } = await (await StateAtSeq.after(database, 2)).ledger();
  const raised = { id: 'b', priority: 'minor' };
  expect(ledger.snapshot().alarm).toEqual([{ id: 'a', priority: 'major' }, raised]);
  expect(await frequentAlarms(database, { from: T0, to: T0 + 9 })).toEqual([{ alarm: raised, count: 1 }]);
});

test('a command is upgraded when it is looked up or recalled', async () => {
  const { database, write } = await createTestStore();
  const command = { id: 'c', station: 'YSU', createdAt: new Date(T0).toISOString(), done: false };
  await write(numbered({ type: 'command', station: 'YSU', command: { ...command, by: 'kim' } }));
  expect(await findCommand(database, 'c')).toEqual({ ...command, user: 'kim' });
  expect(await findCommandsToRecover(database, T0, 10)).toMatchObject([{ command: { user: 'kim' } }]);
});

test('facts left in the spool are upgraded before they are stored, so that filters find them', async () => {
  const { open, relay, folder, stored } = await createTestStore();
  const journal = await open();
  relay.cut();
  journal.append(numbered(login({ by: 'kim' })));
  await journal.durable();
  const crashed = scratchFolder();
  cpSync(folder, crashed, { recursive: true });
  await journal.close();
  relay.mend();
  await open({ folder: crashed });
  expect(await stored({ user: 'kim' })).toEqual(numbered(login({ user: 'kim' })));
});
