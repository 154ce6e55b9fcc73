import { type Fact, type FactBody, Ledger, StationState } from '@gwanje/contract';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { ReplayApi } from './replay-api';
import { ReplayPlayer } from './replay-player';
import { isEvent } from './replay-buffer';

const T0 = Date.parse('2026-03-01T00:00:00Z');
const PRESENT = T0 + 600_000;

const live = (station: string): FactBody => ({
  type: 'picture',
  station,
  picture: [[0, '00']],
  ldts: null,
  lines: {},
});
const change = (station: string, raw: number): FactBody => ({
  type: 'indication',
  station,
  id: 0,
  kind: 'track',
  element: '1T',
  raw,
  previous: 0,
});
const started = (territory: number): FactBody => ({ type: 'server', state: 'started', territory });
const train = (ended?: true) =>
  ({
    type: 'train',
    event: 'step',
    train: { id: '1', number: 'A1603', station: 'B' },
    ended,
  }) as unknown as FactBody;

/** A player of facts given by their ms after T0. Its archive can be held back or broken. */
async function playerOf(story: [number, FactBody][], opensMs = 0) {
  const facts = story.map(([ms, body], index) => ({ ...body, seq: index + 1, at: T0 + ms }) as Fact);
  const server = { gate: async () => {}, snapshots: 0 };
  const api: ReplayApi = {
    async snapshot(moment, codes = ['A', 'B']) {
      server.snapshots++;
      await server.gate();
      const seq = 'seq' in moment ? moment.seq : (facts.findLast(({ at }) => at <= moment.at)?.seq ?? 0);
      const [states, ledger] = [codes.map((code) => new StationState(code, 'notRecorded', 0)), new Ledger()];
      let territory = 1;
      for (const fact of facts.slice(0, seq)) {
        ledger.apply(fact);
        if (fact.type === 'server') territory = fact.territory;
        for (const state of states)
          if (!('station' in fact) || fact.station === state.status.code) state.apply(fact);
      }
      return {
        seq,
        at: 0,
        territory,
        stations: states.map((state) => state.snapshot()),
        ledger: ledger.snapshot(),
      };
    },
    async facts(range, codes) {
      await server.gate();
      const all =
        'after' in range
          ? facts.slice(range.after)
          : facts.filter((fact) => fact.seq < range.before && isEvent(fact, codes)).reverse();
      return { facts: all.slice(0, range.limit), completeUntil: all.length < range.limit ? PRESENT : null };
    },
  };
  const player = new ReplayPlayer(api, 'A');
  await player.seek({ at: T0 + opensMs });
  const shows = (station = 'A') => [player.now() - T0, player.reading(station).raw(0)];
  return { player, server, shows };
}

const OPENING: [number, FactBody][] = [
  [0, started(1)],
  [0, live('A')],
  [0, live('B')],
];

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test.each([0.25, 1, 60])('at %f× the picture is always that of the time shown', async (speed) => {
  const changes = Array.from({ length: 5000 }, (_, n): [number, FactBody] => [
    (n + 1) * 100,
    change('A', (n + 1) % 256),
  ]);
  const { player, shows } = await playerOf([...OPENING, ...changes]);
  player.setSpeed(speed);
  player.play();
  for (let tick = 0; tick < 161; tick++) {
    await vi.advanceTimersByTimeAsync(50);
    expect(shows()[1]).toBe(Math.floor(shows()[0]! / 100) % 256);
  }
  expect(shows()[0]).toBe(8000 * speed);
});

test('time waits for facts that have not come, stops on a failure, and stops at the present', async () => {
  const { player, server, shows } = await playerOf([...OPENING, [1000, change('A', 1)]]);
  server.gate = () => new Promise((_, reject) => setTimeout(reject, 5000, new Error('down')));
  player.play();
  await vi.advanceTimersByTimeAsync(6000);
  expect([shows(), player.state]).toMatchObject([[0, 0], { playing: false, error: { message: 'down' } }]);
  server.gate = async () => {};
  player.setSpeed(60);
  player.play();
  await vi.advanceTimersByTimeAsync(15_000);
  expect([shows(), player.state]).toMatchObject([[600_000, 1], { playing: false, stoppedAt: 'present' }]);
});

test('steps visit each event of the station, also two in one millisecond, in both directions', async () => {
  const story: [number, FactBody][] = [
    [10, change('A', 1)],
    [10, change('A', 2)],
    [20, change('B', 9)],
    [30, change('A', 3)],
    [40, change('B', 8)],
  ];
  const { player, shows } = await playerOf([...OPENING, ...story], 5);
  const visited = [];
  for (const direction of [1, 1, 1, 1, -1, -1, -1, -1] as const) {
    await player.step(direction, ['A']);
    visited.push(`${shows()} ${player.state.stoppedAt ?? ''}`.trim());
  }
  expect(visited).toEqual(['10,1', '10,2', '30,3', '30,3 present', '10,2', '10,1', '0,', '0, start']);
});

test('a step is not lost among the reads of stations that have just come into view', async () => {
  const { player, shows } = await playerOf([...OPENING, [10, change('A', 1)]], 5);
  for (let cell = 0; cell < 12; cell++) player.watch(['B']);
  await player.step(1, ['A']);
  expect(shows()).toEqual([10, 1]);
});

test('the ledger, a newly watched station and another territory all follow the time', async () => {
  const { player, shows } = await playerOf([
    ...OPENING,
    [100, train()],
    [100, change('B', 7)],
    [2000, train(true)],
    [3000, started(2)],
    [4000, live('A')],
  ]);
  player.play();
  await vi.advanceTimersByTimeAsync(1050);
  player.watch(['B']);
  await vi.advanceTimersByTimeAsync(0);
  expect([shows('B'), player.entries('train')]).toMatchObject([[1000, 7], [{ number: 'A1603' }]]);
  await vi.advanceTimersByTimeAsync(2500);
  expect([player.territory, shows()[1], player.entries('train')]).toEqual([2, null, []]);
  await vi.advanceTimersByTimeAsync(1000);
  expect(shows()[1]).toBe(0);
});

test('where the clock stepped back, the repeated time is played and not rushed', async () => {
  const { player, shows } = await playerOf([
    ...OPENING,
    [20_000, change('A', 1)],
    [10_000, change('A', 2)],
    [15_000, change('A', 3)],
  ]);
  player.play();
  await vi.advanceTimersByTimeAsync(21_050);
  expect(shows()).toEqual([11_000, 2]);
});

test('dragging the scrubber reads only where it has got to', async () => {
  const { player, server, shows } = await playerOf([...OPENING, [50, change('A', 1)]]);
  await Promise.all([10, 20, 30, 60].map((ms) => player.seek({ at: T0 + ms })));
  expect([shows(), server.snapshots]).toEqual([[60, 1], 2]);
});
