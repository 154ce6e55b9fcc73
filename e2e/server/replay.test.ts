import { type Fact, Ledger, type StationSnapshot, StationState } from '@gwanje/contract';
import { seededRandom } from '@gwanje/link';
import { StateAtSeq, ReplayReader } from '@gwanje/store';
import { expect, test } from 'vitest';
import { TestCentre, TWO_STATIONS } from '../../libs/control/src/testing/test-centre';
import { createTestStore } from '../../libs/store/src/testing/journal';

const CODES = ['YSU', 'SWN', 'GSU'];

/** Simulates days of random events, and records the field's true states independently of the facts. */
function simulateDays(seed: number) {
  const random = seededRandom(seed);
  const below = (count: number) => Math.floor(random() * count);
  let centre = new TestCentre();
  const facts: Fact[] = [];
  const field = new Map<string, Map<number, number>>();
  const moments: { at: number; field: object; alarms: object[] }[] = [];
  const ledger = new Ledger();
  const collect = () => {
    for (const fact of centre.facts.splice(0)) {
      facts.push(fact);
      ledger.apply(fact);
    }
  };
  const remember = (at: number) => {
    collect();
    const raws = CODES.map((code) => [code, field.has(code) ? [...field.get(code)!.values()] : null]);
    moments.push({ at, field: Object.fromEntries(raws), alarms: [...ledger.of('alarm').values()] });
  };

  for (let step = 0; step < 400; step++) {
    const station = CODES[below(3)]!;
    const { elements } = centre.territory.stations.find(({ code }) => code === station)!;
    const states = field.get(station);
    const roll = below(100);
    if (roll < 1) {
      const crashedAt = centre.now.wallMs;
      field.clear();
      remember(crashedAt + 1);
      const past = { lastSeq: facts.length, crashedAt, ledger: ledger.snapshot() };
      centre = new TestCentre(TWO_STATIONS, past, { wallMs: crashedAt + 60_000, monotonicMs: 0 });
    } else if (roll < 8) {
      centre.report({ type: 'lost', station, cause: 'noReply' });
      field.delete(station);
    } else if (roll < 15) {
      centre.perform('acknowledgeAlarms', { ids: [...ledger.of('alarm').keys()].slice(below(4)) });
    } else if (states) {
      const changes = Array.from(
        { length: 1 + below(40) },
        () => [below(elements.length), below(256)] as const,
      );
      for (const [id, raw] of changes) states.set(id, raw);
      centre.report({ type: 'changes', station, changes });
    } else if (roll < 40) {
      const raws = elements.map(() => below(256));
      field.set(station, new Map(raws.entries()));
      centre.report({ type: 'live', station, picture: [[0, Buffer.from(raws).toString('hex')]] });
    }
    const quietMs = [2, 300, 70_000, 3_000_000][below(4)]!;
    remember(centre.now.wallMs + below(quietMs));
    centre.now = { wallMs: centre.now.wallMs + quietMs, monotonicMs: centre.now.monotonicMs + quietMs };
    centre.host.handle({ type: 'tick' });
    collect();
  }
  return { facts, moments };
}

const rawsOf = ({ live, picture }: StationSnapshot) =>
  live ? [...Buffer.from(picture[0]![1], 'hex')] : null;
const fieldOf = (states: Map<string, StationState>) =>
  Object.fromEntries([...states].map(([code, state]) => [code, rawsOf(state.snapshot())]));

test.each([1, 2])('replay at any instant equals what was live then (seed %i)', async (seed) => {
  const { database, write } = await createTestStore();
  const { facts, moments } = simulateDays(seed);
  await write(facts);
  expect(facts.at(-1)!.at - facts[0]!.at).toBeGreaterThan(2 * 86_400_000);
  expect(facts.some(({ type }) => type === 'gap')).toBe(true);

  for (const { at, field, alarms } of moments.filter((_, index) => index % 3 === seed)) {
    const moment = await StateAtSeq.at(database, at);
    expect(fieldOf(await moment.stations(CODES)), `at ${at}`).toEqual(field);
    expect([...(await moment.ledger()).ledger.of('alarm').values()], `at ${at}`).toEqual(alarms);
  }

  // Playing forward from a seek must reach the same state as a seek to the end.
  const start = await StateAtSeq.at(database, moments[350]!.at);
  const played = await start.stations(['YSU']);
  for (const fact of await new ReplayReader(database).facts({
    after: start.seq,
    station: ['YSU'],
    limit: 5000,
  })) {
    played.get('YSU')!.apply(fact);
  }
  expect(fieldOf(played)).toEqual({ YSU: (moments.at(-1)!.field as any).YSU });
});
