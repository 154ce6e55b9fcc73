import type { Fact, FactBody } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { createTestStore, T0 } from '../testing/journal';
import { StateAtSeq } from './state-at-seq';
import { readTimeline } from './timeline';

const station = 'YSU';
const picture = (states: string): FactBody => ({
  type: 'picture',
  station,
  picture: [[0, states]],
  ldts: null,
  lines: {},
});
const change = (id: number, raw: number, element = '1T'): FactBody => ({
  type: 'indication',
  station,
  id,
  kind: 'track',
  element,
  raw,
  previous: 0,
});

const FACTS: [number, FactBody][] = [
  [0, { type: 'server', state: 'started', territory: 1 }],
  [10, picture('0303')],
  [20, change(0, 2)],
  [20, change(0, 3)],
  [25, change(1, 2, '2T')],
  [30, { type: 'link', station, live: false, cause: 'noReply' }],
  [40, picture('0102')],
  [50, { type: 'gap', until: T0 + 60, cause: 'crash' }],
  // In this territory 1T has another ID.
  [60, { type: 'server', state: 'started', territory: 2 }],
  [70, picture('0007')],
  [80, change(1, 2)],
];

test('a timeline has every state, is unknown where nothing was received, and follows a changed ID', async () => {
  const { database, write } = await createTestStore();
  await write(FACTS.map(([ms, body], index) => ({ ...body, seq: index + 1, at: T0 + ms }) as Fact));
  const request = {
    station,
    element: '1T',
    kind: 'track',
    from: T0 + 15,
    to: T0 + 90,
    idIn: async (version = 1) => version - 1,
  };
  async function read(maxFacts?: number) {
    const { spans, cut } = await readTimeline(database, request, maxFacts);
    return [cut, ...spans.map(({ from, to, raw, cause }) => `${from - T0}-${to - T0} ${raw ?? cause}`)];
  }
  const end = [
    '20-30 3',
    '30-40 noReply',
    '40-50 1',
    '50-60 serverDown',
    '60-70 starting',
    '70-80 7',
    '80-90 2',
  ];
  expect(await read()).toEqual([false, '15-20 3', '20-20 2', ...end]);
  expect(await read(2)).toEqual([true, '20-20 2', ...end]);
});

test('from the very fact that changes the territory, no old state is shown in the new territory', async () => {
  const { database, write } = await createTestStore();
  const bodies: FactBody[] = [
    { type: 'server', state: 'started', territory: 1 },
    picture('0302'),
    { ...picture('0302'), station: 'SWN' } as FactBody,
    { type: 'territory', version: 2, interrupted: [station], removed: [] },
  ];
  await write(bodies.map((body, index) => ({ ...body, seq: index + 1, at: T0 + index }) as Fact));
  async function after(seq: number) {
    const past = await StateAtSeq.after(database, seq);
    const states = await past.stations([station, 'SWN']);
    return [(await past.ledger()).territory, ...[...states.values()].map((state) => state.raw(0))];
  }
  expect([await after(3), await after(4)]).toEqual([
    [1, 3, 3],
    [2, null, 3],
  ]);
  const request = { station, element: '1T', kind: 'track', from: T0 + 1, to: T0 + 9 };
  const { spans } = await readTimeline(database, { ...request, idIn: async (version = 1) => version - 1 });
  expect(spans.map(({ raw }) => raw).slice(-2)).toEqual([3, null]);
});
