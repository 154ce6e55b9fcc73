import { CONTROL_CODES, STANDARD_PROFILES, type Profile, type StationReply } from '@gwanje/protocol';
import { describe, expect, test } from 'vitest';
import { CHECKS } from './conform';
import { renderHtmlReport } from './html-report';
import type { ConformanceReport } from './report';
import { BenchStation } from './testing/bench-station';

const NAK: StationReply = { type: 'nak' };
const idsWith = (report: ConformanceReport, ...verdicts: string[]) =>
  report.items.filter(({ verdict }) => verdicts.includes(verdict)).map(({ id }) => id);

describe('a station that follows the standard', () => {
  test.each(STANDARD_PROFILES)('passes every item on %s, and is left as it was found', async (profile) => {
    const station = new BenchStation(profile, { baud: 9600 });
    const before = [...station.states].slice(1);
    const report = await station.test();
    expect(report.items.filter(({ verdict }) => verdict !== 'pass')).toEqual([]);
    expect([report.ok, [...station.states].slice(1)]).toEqual([true, before]);
    expect(report.items.filter(({ title }) => !title.en || !title.ko)).toEqual([]);
  });

  test.each(STANDARD_PROFILES)('is sent no instruction on %s unless it is on a bench', async (profile) => {
    const station = new BenchStation(profile);
    expect((await station.test(false)).ok).toBe(true);
    const allowed = profile === 'monitor' ? [] : [0x10, 0x20, 0x22, 0x60];
    expect(station.bench.written.filter((bytes) => !allowed.includes(bytes[3]!))).toEqual([]);
  });

  test.each<[string, (station: BenchStation) => unknown, string[]]>([
    ['NAKs a repeated sequence', ({ port }) => port.misbehave({ onRepeat: 'nak' }), ['retransmission']],
    ['forgets changes once sent', ({ port }) => port.misbehave({ onRepeat: 'forget' }), []],
    ['takes 950 ms to answer', ({ port }) => port.misbehave({ delayRepliesMs: 950 }), []],
    ['NAKs damage with sequence 0', (station) => station.tamper((_, request) => !request && { seq: 0 }), []],
    [
      'takes any sequence',
      (station) =>
        station.tamper(({ reply }, request) => request && reply.type === 'nak' && { reply: { type: 'ack' } }),
      ['nak-sequence'],
    ],
    ['sets an unused bit', (station) => station.states.set(station.idOf('track'), 0x83), ['indications']],
    [
      'is on a line that echoes',
      ({ bench }) => (bench.toStation = (bytes, line) => (bench.sendToMaster(line, bytes), bytes)),
      [],
    ],
    [
      'is busy',
      (station) => {
        const id = station.idOf('track');
        station.bench.everyStep = () =>
          station.port.changed(id, station.states.set(id, station.states.get(id)! ^ 1).get(id)!);
      },
      [],
    ],
  ])('passes when it %s', async (_, change, notes) => {
    const station = new BenchStation('concentrator');
    change(station);
    expect(idsWith(await station.test(), 'note', 'fail', 'skipped')).toEqual(notes);
  });
});

describe('a faulty station', () => {
  type Fault = [id: string, profile: Profile, spoil: (station: BenchStation) => unknown, finding: RegExp];
  const refusing = (code: number) => (station: BenchStation) =>
    station.tamper((_, request) => request?.type === 'control' && request.code === code && { reply: NAK });
  const ignoring = (code: number) => (station: BenchStation) =>
    (station.bench.toStation = (bytes) => ((station.obeys = bytes[3] !== 0x30 || bytes[5] !== code), bytes));
  const onlyAcknowledged = ['blockDirection', 'track', 'eisRun'];

  const FAULTS: Fault[] = [
    [
      'initial-poll',
      'ldts-eis',
      (station) => station.replyWith('initialPoll', { type: 'initialReply', raw: 0x31 }),
      /must have 3/,
    ],
    [
      'base-scan',
      'ldts-eis',
      (station) =>
        station.replyWith('baseScan', { type: 'scan', first: 0, last: 1, states: new Uint8Array(2) }),
      /0 to 1 came/,
    ],
    [
      'part-scan',
      'ldts-eis',
      (station) =>
        station.tamper(
          ({ reply }) =>
            reply.type === 'scan' && reply.first > 0 && { reply: { ...reply, first: 0, last: 0 } },
        ),
      /not in the reply/,
    ],
    [
      'long-frame',
      'ldts-eis',
      ({ bench }) =>
        (bench.fromStation = (write) => [{ ...write, bytes: write.bytes.with(2, write.bytes[2]! & 0x7f) }]),
      /bad frame/,
    ],
    [
      'poll',
      'ldts-eis',
      (station) => station.replyWith('poll', { type: 'update', changes: [{ id: 3, raw: 1 }] }),
      /nothing had changed/,
    ],
    ['standby-line', 'concentrator', (station) => station.replyWith('standbyPoll', NAK), /NAK/],
    [
      'standby-line',
      'ldts-eis',
      ({ bench }) =>
        (bench.fromStation = (write) =>
          write.line === 'main' ? [write] : [write, { ...write, line: 'main' }]),
      /had not asked/,
    ],
    [
      'sequence',
      'ldts-eis',
      (station) => station.tamper(({ seq }) => seq === 0x7f && { seq: 0 }),
      /127 was answered with sequence 0/,
    ],
    [
      'nak-crc',
      'ldts-eis',
      (station) => station.tamper((_, request) => !request && { reply: { type: 'ack' } }),
      /as if it were sound/,
    ],
    [
      'nak-crc',
      'concentrator',
      (station) => station.tamper((_, request) => (request ? undefined : null)),
      /not answered/,
    ],
    [
      'nak-timeout',
      'ldts-eis',
      ({ bench }) => (bench.toStation = (bytes) => (bytes.at(-1) === 3 ? bytes : new Uint8Array(0))),
      /no ETX was not answered/,
    ],
    [
      'retransmission',
      'ldts-eis',
      (station) => {
        const seen: number[] = [];
        station.tamper(({ seq, reply }) =>
          reply.type === 'ack' && seen.push(seq) && seq === seen.at(-2) ? null : undefined,
        );
      },
      /not answered/,
    ],
    [
      'nak-sequence',
      'ldts-eis',
      (station) =>
        station.tamper(({ reply }, request) => (request && reply.type === 'nak' ? null : undefined)),
      /not answered/,
    ],
    [
      'recovery',
      'ldts-eis',
      (station) =>
        station.tamper(({ seq }, request) => seq === 0 && request?.type === 'poll' && { reply: NAK }),
      /sequence 0/,
    ],
    ...Object.entries(CONTROL_CODES).map(([group, code]): Fault =>
      onlyAcknowledged.includes(group)
        ? [`control-${group}`, 'concentrator', refusing(code), /NAK/]
        : [`control-${group}`, 'concentrator', ignoring(code), /no update showed|did not make it/],
    ),
    ['clock', 'ldts-eis', (station) => station.replyWith('clock', NAK), /NAK/],
    ['train-numbers', 'ldts-eis', (station) => station.replyWith('trainNumber', NAK), /NAK/],
    [
      'tde',
      'ctc-ldts',
      (station) => station.replyWith('tde', { type: 'trains', trains: [] }),
      /not its to send/,
    ],
    ['changeover', 'ctc-ldts', (station) => (station.obeys = false), /System 2 did not come/],
    [
      'remote-reset',
      'ctc-ldts',
      (station) =>
        station.tamper(
          (_, request) => void (request?.type === 'reset' && station.port.misbehave({ silent: true })),
        ),
      /did not answer again/,
    ],
    [
      'reply-time',
      'ldts-eis',
      (station) => {
        // The station is slow only after a pause.
        let lastMs = 0;
        station.bench.toStation = (bytes) => {
          station.port.misbehave({
            delayRepliesMs: bytes[3] === 0x20 && station.bench.nowMs - lastMs > 200 ? 1200 : 0,
          });
          lastMs = station.bench.nowMs;
          return bytes;
        };
      },
      /began after 12\d\d ms/,
    ],
    [
      'updates-agree',
      'ldts-eis',
      (station) =>
        (station.bench.everyStep = () => station.states.set(20, (station.bench.nowMs / 100) & 0xff)),
      /no update had reported: 14T/,
    ],
    [
      'pushed-picture',
      'monitor',
      (station) =>
        station.tamper(
          ({ reply }) =>
            reply.type === 'scan' && { reply: { ...reply, first: 1, states: reply.states.slice(1) } },
        ),
      /<mode> \(ID 0\)/,
    ],
    [
      'push-period',
      'monitor',
      (station) =>
        station.tamper(({ reply }) =>
          reply.type === 'scan' && station.bench.nowMs % 1500 ? null : undefined,
        ),
      /1500 ms/,
    ],
    [
      'framing',
      'ldts-eis',
      ({ bench }) =>
        (bench.fromStation = (write) => [{ ...write, bytes: Uint8Array.of(...write.bytes, 13, 10) }]),
      /2 bytes outside/,
    ],
    [
      'stop-and-wait',
      'ldts-eis',
      ({ port }) => port.misbehave({ tamper: (answer) => [answer, answer] }),
      /no request had asked/,
    ],
    [
      'indications',
      'ldts-eis',
      (station) => (station.bench.everyStep = () => station.port.changed(999, station.bench.nowMs & 0xff)),
      /999/,
    ],
    ['events', 'concentrator', ({ port }) => port.event({ number: 200, arg1: 0, arg2: 0 }), /200/],
    [
      'train-list',
      'concentrator',
      ({ port }) => port.trainsChanged([{ trackId: 0, number: 'A0234' }]),
      /A0234 on ID 0/,
    ],
  ];

  test.each(FAULTS)('fails %s on %s, and with it the whole', async (id, profile, injectFault, finding) => {
    const station = new BenchStation(profile);
    injectFault(station);
    const report = await station.test();
    const item = report.items.find((each) => each.id === id)!;
    expect(item).toMatchObject({ verdict: 'fail', finding: expect.stringMatching(finding) });
    expect([report.ok, item.frames.length > 0]).toEqual([false, true]);
  });

  test('is tested against every check', () => {
    expect(new Set(FAULTS.map(([id]) => id))).toEqual(new Set(CHECKS.map(({ id }) => id)));
  });

  test('that is silent fails at once, and the rest is not called passed', async () => {
    const station = new BenchStation('concentrator');
    station.port.misbehave({ silent: true });
    const report = await station.test();
    expect([idsWith(report, 'fail'), idsWith(report, 'pass', 'note')]).toEqual([['initial-poll'], []]);
    expect(report.durationMs).toBeLessThan(6000);
  });
});

test('the page holds the findings and the frames, with names as text', async () => {
  const page = renderHtmlReport(await new BenchStation('ldts-eis').test());
  expect(page).toContain('<code>02 06 00 10 00 00 01 34 01 35 ');
  expect(page).toContain('&#60;switch&#62; showed');
  expect(page).not.toContain('<switch>');
});
