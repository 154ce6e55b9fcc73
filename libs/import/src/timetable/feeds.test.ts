import { expect, test } from 'vitest';
import { readImported } from '../../../../testing/ts2-audit';
import { terminus } from '../../../../testing/ts2-layout';
import { importTs2 } from '../index';
import { imported, zipOf } from '../testing/timetables';

const FEED = {
  'agency.txt': 'agency_name,agency_timezone\nRail,Asia/Seoul',
  'stops.txt':
    '\uFEFFstop_id,stop_name,parent_station,platform_code\nA,덕소역,,\nA3,Platform 3,A,3\nB,Yangsu,,\nC,양평,,\nZ,용문,,',
  'routes.txt': 'route_id,route_short_name,route_type\nR,전동,2\nBUS,167,3',
  'calendar.txt':
    'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nW,1,1,1,1,1,0,0,20261201,20261231',
  'calendar_dates.txt': 'service_id,date,exception_type\nW,20261225,2\nX,20261225,1',
  'trips.txt': 'route_id,service_id,trip_id,trip_short_name\nR,W,t1,101\nR,X,t2,101\nBUS,W,b1,',
  'stop_times.txt': [
    'trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type',
    't1,24:15:00,24:15:00,Z,30',
    't1,23:50:00,23:51:00,A3,1',
    't1,,,B,2',
    't1,24:05:00,24:05:00,C,10,1,1',
    't2,0:00:00,0:00:00,A,1',
    't2,0:10:00,0:10:00,B,2',
    'b1,8:00:00,8:00:00,A,1',
  ].join('\r\n'),
};
const feed = (changes: Record<string, string> = {}) => imported(zipOf({ ...FEED, ...changes }));

test('GTFS gives trains with their platforms and dates; midnight is a time, and buses are left out', () => {
  const { form, trains, messages, on } = feed();
  expect([form, messages]).toEqual(['gtfs', []]);
  expect(trains).toEqual([
    '101 [W] DSO 1T 23:50-23:51, YSU -, YPG pass 24:05 > 용문',
    '101 [X] DSO 00:00-00:00, YSU 00:10-00:10',
  ]);
  expect(['2026-11-30', '2026-12-24', '2026-12-25', '2026-12-26'].map(on)).toEqual([
    [],
    ['101'],
    ['101'],
    [],
  ]);
  const inFolder = zipOf(
    Object.fromEntries(Object.entries(FEED).map(([name, text]) => [`feed/${name}`, text])),
  );
  expect(imported(inFolder).trains).toEqual(trains);
});

test('two trips keep one number only if they never run on one date', () => {
  const { entry, messages } = feed({ 'calendar_dates.txt': 'service_id,date,exception_type\nX,20261225,1' });
  expect(entry.trains.map(({ number }) => number)).toEqual(['101', 'T2']);
  expect(messages).toEqual([expect.stringMatching(/^trips.txt 3 warning: .* t2 → T2$/)]);
});

test('frequencies repeat a trip up to, and not at, their end', () => {
  const { trains } = feed({
    'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nt2,06:00:00,06:40:00,1200',
  });
  expect(trains.slice(1)).toEqual([
    'T0600 [X] DSO 06:00-06:00, YSU 06:10-06:10',
    'T0620 [X] DSO 06:20-06:20, YSU 06:30-06:30',
  ]);
});

test("a block's trip forms the next", () => {
  const { entry } = feed({
    'trips.txt': 'route_id,service_id,trip_id,trip_short_name,block_id\nR,W,back,2,k\nR,W,out,1,k',
    'stop_times.txt':
      'trip_id,departure_time,stop_id,stop_sequence\nout,6:00:00,A,1\nout,6:10:00,B,2\nback,6:20:00,B,1\nback,6:30:00,A,2',
  });
  expect(entry.trains.map(({ next, reverses }) => [next, reverses])).toEqual([
    ['2', true],
    [undefined, undefined],
  ]);
});

test("a feed's errors are listed by file and row", () => {
  const { messages, trains } = feed({
    'agency.txt': 'agency_timezone\nEurope/Paris',
    'calendar_dates.txt': 'service_id,date,exception_type\nW,25.12.2026,2',
    'stop_times.txt': `${FEED['stop_times.txt']}\nt1,24:20:00,24:20:00,Q,40\nt9,1:00:00,1:00:00,A,1`,
  });
  expect(messages).toEqual([
    expect.stringMatching(/^agency.txt 2 warning: its times are those of "Europe\/Paris"/),
    'calendar_dates.txt 2 error: date "25.12.2026" is no date like 20261225',
    'stop_times.txt 9 error: stop_id "Q" is not in stops.txt',
    'stop_times.txt 10 error: trip_id "t9" is not in trips.txt',
    expect.stringMatching(/^trips.txt 3 error: service_id "X" is not in calendar/),
  ]);
  expect(trains).toEqual([]);
  expect(imported(zipOf({ 'stops.txt': '', 'trips.txt': '' })).messages).toEqual([
    'error: the GTFS feed has no stop_times.txt and no calendar.txt',
  ]);
  expect(feed({ 'trips.txt': 'a,b\n1,2' }).messages).toEqual([
    'error: trips.txt: it needs the columns trip_id, service_id',
  ]);
});

test("a TS2 model's services fit the territory that was made from it, or what remains of that", () => {
  const model = JSON.stringify(terminus(2, 2));
  const { territory } = readImported(importTs2(Buffer.from(model)).text);
  const whole = imported(model, {}, territory);
  expect(whole.form).toBe('ts2');
  expect(whole.entry.trains.map(({ number, next, calls }) => [number, next, calls.length])).toEqual(
    territory.timetable!.trains.map(({ number, next, calls }) => [number, next, calls.length]),
  );
  const part = imported(
    model,
    {},
    { ...territory, stations: territory.stations.filter(({ code }) => code === 'TERM') },
  );
  expect(new Set(part.entry.trains.flatMap(({ calls }) => calls.map(({ station }) => station)))).toEqual(
    new Set(['TERM']),
  );
  expect(part.outside).toHaveLength(1);
});
