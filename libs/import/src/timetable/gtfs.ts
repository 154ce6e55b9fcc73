import { DAY_S, formatDayTime } from '@gwanje/territory';
import { groupBy } from '../collections';
import { GtfsFeed, type GtfsRecord } from './gtfs-feed';
import { parseTrainNumber } from './headings';
import { checkRowLimit } from './limits';
import { timeReader } from './times';
import { error, quoted, type TripStop, timeOf, type TimetableProblem, type Trip, warning } from './trip';

/** Buses, coaches and trolleybuses. They are skipped, because their stops are often named after stations. */
const ROAD_ROUTE_TYPES = /^(3|11|[278]\d\d)$/;

type TripFinder = (record: GtfsRecord) => Trip | undefined;

const startOf = ({ stops: [first] }: Trip): number => first?.departS ?? first?.arriveS ?? 0;

const unknownReference = (record: GtfsRecord, column: string, file: string): TimetableProblem =>
  error(record, 'gtfs.unknownReference', { column, value: quoted(record.get(column)), file });

export function readGtfs(bytes: Uint8Array, timeZone: string, problems: TimetableProblem[]): Trip[] {
  const feed = new GtfsFeed(bytes);
  checkZone(feed, timeZone, problems);
  const calendars = feed.calendars(problems);
  const routes = new Map([...feed.records('routes')].map((route) => [route.get('route_id'), route]));
  const trips = new Map<string, Trip>();
  const roadTrips = new Set<string>();
  const blocks = new Map<Trip, string>();
  for (const record of feed.records('trips')) {
    const { sheet, row, get } = record;
    const [id, route, days] = [get('trip_id'), routes.get(get('route_id')), calendars.get(get('service_id'))];
    if (ROAD_ROUTE_TYPES.test(route?.get('route_type') ?? '')) {
      roadTrips.add(id);
      continue;
    }
    const line = route?.get('route_short_name') || route?.get('route_long_name');
    const number = parseTrainNumber(get('trip_short_name')) || id;
    const fields = { sheet, row, id, number, days, line, class: line };
    const trip: Trip = trips.get(id) ?? { ...fields, stops: [], problems: [] };
    if (trips.has(id))
      trip.problems.push(error(record, 'gtfs.duplicateTrip', { id: quoted(id), row: String(trip.row) }));
    if (!days) trip.problems.push(unknownReference(record, 'service_id', 'calendar.txt, calendar_dates.txt'));
    if (get('block_id')) blocks.set(trip, `${get('block_id')}\n${get('service_id')}`);
    trips.set(id, trip);
  }
  const findTrip: TripFinder = (record) => {
    const id = record.get('trip_id');
    if (!trips.has(id) && !roadTrips.has(id)) problems.push(unknownReference(record, 'trip_id', 'trips.txt'));
    return trips.get(id);
  };
  addStops(feed, [...trips.values()], findTrip);
  for (const block of groupBy(blocks.keys(), (trip) => blocks.get(trip)).values()) {
    block.sort((a, b) => startOf(a) - startOf(b));
    for (const [index, trip] of block.entries()) trip.next = block[index + 1]?.id;
  }
  return expandFrequencies(feed, [...trips.values()], findTrip);
}

function checkZone(feed: GtfsFeed, timeZone: string, problems: TimetableProblem[]): void {
  const [agency] = feed.records('agency');
  const theirs = agency?.get('agency_timezone');
  if (!agency || !theirs || theirs === timeZone) return;
  problems.push(warning(agency, 'gtfs.otherTimeZone', { feedZone: quoted(theirs), timeZone }));
}

/** A stop is matched by its own names and by those of its parent station. */
function stopsOf(feed: GtfsFeed): Map<string, Pick<TripStop, 'names' | 'platform'>> {
  const records = new Map([...feed.records('stops')].map(({ get }) => [get('stop_id'), get]));
  return new Map(
    [...records].map(([id, get]) => {
      const family = [records.get(get('parent_station')) ?? get, get];
      const names = ['stop_name', 'stop_code', 'stop_id'].flatMap((column) =>
        family.map((each) => each(column)),
      );
      return [id, { names: [...new Set(names.filter(Boolean))], platform: get('platform_code') }];
    }),
  );
}

function addStops(feed: GtfsFeed, trips: readonly Trip[], findTrip: TripFinder): void {
  const [stops, time] = [stopsOf(feed), timeReader('isATime')];
  const sequence = new Map<TripStop, number>();
  for (const record of feed.records('stop_times')) {
    const { sheet, row, get } = record;
    const [trip, known] = [findTrip(record), stops.get(get('stop_id'))];
    if (!trip) continue;
    if (!known) trip.problems.push(unknownReference(record, 'stop_id', 'stops.txt'));
    if (!/^\d+$/.test(get('stop_sequence'))) trip.problems.push(error(record, 'gtfs.badStopSequence'));
    const stop: TripStop = {
      sheet,
      row,
      names: known?.names ?? [get('stop_id')],
      platform: known?.platform,
      arriveS: time(get('arrival_time'), record, trip.problems),
      departS: time(get('departure_time'), record, trip.problems),
      passes: get('pickup_type') === '1' && get('drop_off_type') === '1',
    };
    sequence.set(stop, Number(get('stop_sequence')));
    trip.stops.push(stop);
  }
  for (const { stops: own } of trips) {
    own.sort((a, b) => (sequence.get(a) ?? 0) - (sequence.get(b) ?? 0));
    // GTFS requires 24:15, but a feed that has been through a spreadsheet has 00:15.
    let lastS = 0;
    const pastMidnight = (seconds: number | undefined): number | undefined =>
      seconds === undefined ? undefined : (lastS = seconds + (seconds < lastS - DAY_S / 2 ? DAY_S : 0));
    for (const stop of own)
      [stop.arriveS, stop.departS] = [pastMidnight(stop.arriveS), pastMidnight(stop.departS)];
  }
}

/** Replaces each trip that has frequencies with one train per headway. */
function expandFrequencies(feed: GtfsFeed, trips: readonly Trip[], findTrip: TripFinder): Trip[] {
  const time = timeReader('isATime');
  const patterns = new Set<Trip>();
  const copies = new Map<string, Trip>();
  let calls = 0;
  for (const record of feed.records('frequencies')) {
    const trip = findTrip(record);
    if (!trip) continue;
    const [fromS = NaN, untilS = NaN] = ['start_time', 'end_time'].map((column) =>
      time(record.get(column), record, []),
    );
    const headwayS = Number(record.get('headway_secs'));
    if (!(fromS < untilS && Number.isInteger(headwayS) && headwayS > 0)) {
      trip.problems.push(error(record, 'gtfs.badFrequency'));
      continue;
    }
    patterns.add(trip);
    checkRowLimit((calls += Math.ceil((untilS - fromS) / headwayS) * Math.max(1, trip.stops.length)));
    for (let atS = fromS; atS < untilS; atS += headwayS) {
      const shift = (seconds: number | undefined): number | undefined =>
        seconds === undefined ? undefined : Math.max(0, seconds + atS - startOf(trip));
      const id = `${trip.id} ${formatDayTime(atS)}`;
      const stops = trip.stops.map((stop) =>
        timeOf(stop) === undefined
          ? stop
          : { ...stop, arriveS: shift(stop.arriveS), departS: shift(stop.departS) },
      );
      copies.set(id, { ...trip, id, number: id, next: undefined, stops });
    }
  }
  const single = trips.filter((trip) => !patterns.has(trip));
  return [...single, ...[...copies.values()].map((copy) => ({ ...copy, problems: [...copy.problems] }))];
}
