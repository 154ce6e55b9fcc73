import { formatDayTime } from '@gwanje/territory';
import { expect, test } from 'vitest';
import { readImported } from '../../../../testing/ts2-audit';
import { terminus } from '../../../../testing/ts2-layout';
import { importTs2 } from '../index';
import { assignTrainNumbers } from '../train-numbers';

function imported(model: unknown) {
  const { text, notes } = importTs2(Buffer.from(JSON.stringify(model)));
  const { territory } = readImported(text);
  const trackName = (code: string, id?: number) =>
    territory.stations.find((station) => station.code === code)!.elements.find((each) => each.id === id)
      ?.name;
  return { ...territory.timetable!, trackName, messages: notes.join('\n') };
}

const stop = (arrive: string, depart: string, more = {}) => ({
  placeCode: 'TERM',
  trackCode: '1',
  mustStop: true,
  scheduledArrivalTime: arrive,
  scheduledDepartureTime: depart,
  ...more,
});

test('a service keeps its entry, calls, class and turn-round', () => {
  const { trains, classes, trackName } = imported(terminus(2, 2));
  const train = trains.find(({ code }) => code === '2U1-in')!;
  expect(train).toMatchObject({
    number: '2U1IN',
    class: 'EMU',
    enters: { track: { station: 'FAR_JN' }, atS: 5 * 3600 + 180, facing: 'left', speedKmh: 36 },
    calls: [
      { station: 'FAR_JN', stops: false, arriveS: 5 * 3600 + 240, departS: 5 * 3600 + 240 },
      { station: 'TERM', stops: true, arriveS: 5 * 3600 + 540, departS: undefined },
    ],
    reverses: true,
    next: trains.find(({ code }) => code === '2D1-out')!.number,
  });
  expect(train.calls.map(({ station, track }) => trackName(station, track))).toEqual(['2T', '2T']);
  expect(classes).toEqual([
    { name: 'EMU', lengthM: 160, speedKmh: 108, accelerationMps2: 0.6, brakingMps2: 0.7 },
  ]);
});

test('times count on past midnight, and 00:00:00 by day means no time', () => {
  const services = {
    A: { lines: [stop('23:50:00', '23:58:00'), stop('00:00:00', '00:04:30')] },
    B: {
      lines: [stop('00:00:00', '10:00:00'), stop('09:59:00', '00:00:00')],
      nextServiceCode: 'A',
      autoReverse: 1,
    },
  };
  const { trains, messages } = imported({ ...terminus(1), services });
  const times = trains.map(({ calls }) =>
    calls.flatMap(({ arriveS, departS }) => [arriveS, departS]).map((s) => s && formatDayTime(s)),
  );
  expect(times).toEqual([
    ['23:50', '23:58', '24:00', '24:04:30'],
    [undefined, '10:00', undefined, undefined],
  ]);
  expect(trains[1]).toMatchObject({ next: 'A', reverses: true });
  expect(messages).toContain('service B: the time 09:59:00 is left out');
});

test('what a service names but the model lacks is reported', () => {
  const lines = [stop('', '', { placeCode: 'MOON' }), stop('', 'noon', { trackCode: '9' })];
  const postActions = [{ actionCode: 'SET_SERVICE', actionParam: 'Z' }, { actionCode: 'SPLIT' }];
  const { trains, messages } = imported({
    ...terminus(1),
    services: { A: { lines, postActions } },
    trains: [{ serviceCode: 'Q' }],
  });
  expect(trains).toMatchObject([{ calls: [{ station: 'TERM', track: undefined }] }]);
  for (const part of [
    '"MOON" are left out',
    'the code "9"',
    '"noon"',
    'next service, Z,',
    'SPLIT',
    'service "Q"',
  ])
    expect(messages).toContain(part);
});

test('long codes get numbers of their own, and codes that fit keep theirs', () => {
  const codes = ['117320', '17320', 'W117320a', 'W117320b', '1a23', '101', '00101', '가'];
  expect(Object.fromEntries(assignTrainNumbers(codes))).toMatchObject({
    17320: '17320',
    117320: 'A7320',
    W117320a: 'W7320',
    W117320b: 'B7320',
    '1a23': '1A23',
    101: '101',
  });
  const many = [...codes, ...Array.from({ length: 200 }, (_, index) => `X123456-${index}`)];
  const onWire = [...assignTrainNumbers(many).values()].map((number) => number.padStart(5, '0'));
  expect(new Set(onWire.filter((number) => /^[A-Z0-9]{5}$/.test(number))).size).toBe(many.length);
});
