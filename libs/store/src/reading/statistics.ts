import { type Alarm, type FactOf, factUpgrader, type Punctuality } from '@gwanje/contract';
import type { Database } from '../database';
import { WhereClause } from './journal-query';

const MAX_FREQUENT_ALARMS = 20;
const MAX_PUNCTUALITY_ROWS = 2000;
const THROWS = { first: 10, latest: 40 };

export interface StatisticsPeriod {
  from: number;
  to: number;
  station?: string;
}

export interface SwitchThrows {
  station: string;
  element: string;
  throws: number;
  /** The durations of the period's first and latest throws, both oldest first. */
  firstMs: number[];
  latestMs: number[];
}

const whereOf = (type: string, { from, to, station }: StatisticsPeriod): WhereClause =>
  new WhereClause().during(from, to).and('type = ?', type).and('station = ?', station);

/** The alarms raised most often in a period, each as it was when last raised. */
export async function frequentAlarms(
  database: Database,
  period: StatisticsPeriod,
): Promise<{ alarm: Alarm; count: number }[]> {
  const where = whereOf('alarm', period);
  const rows = await database.query<{ alarm: Alarm; count: number }[]>(
    `SELECT (SELECT data->'alarm' FROM journal WHERE ${where.toString()} AND seq = last) AS alarm, count
    FROM (
      SELECT max(seq) AS last, count(*)::int AS count FROM journal
      WHERE ${where.toString()} AND data->>'event' = 'raised'
      GROUP BY data#>>'{alarm,id}' ORDER BY 2 DESC, 1 DESC LIMIT ${MAX_FREQUENT_ALARMS}
    ) AS frequent ORDER BY count DESC, last DESC`,
    where.values,
  );
  return rows.map(({ alarm, count }) => ({ alarm: factUpgrader.upgradeEntry('alarm', alarm), count }));
}

export function switchThrows(database: Database, period: StatisticsPeriod): Promise<SwitchThrows[]> {
  const where = whereOf('throw', period);
  return database.query(
    `SELECT station, element, throws, ms[1:${THROWS.first}] AS "firstMs", ms[throws - ${THROWS.latest - 1}:] AS "latestMs"
    FROM (
      SELECT station, element, count(*)::int AS throws, array_agg((data->'ms')::int ORDER BY seq) AS ms
      FROM journal WHERE ${where.toString()} GROUP BY station, element
    ) AS switches ORDER BY station, element`,
    where.values,
  );
}

export async function punctuality(
  database: Database,
  period: StatisticsPeriod,
  withinS: number,
): Promise<Punctuality> {
  const by = <Row>(column: string): Promise<Row[]> => {
    const where = whereOf('call', period);
    return database.query(
      `SELECT ${column}, count(*)::int AS calls, count(*) FILTER (WHERE late <= ${where.parameter(withinS)})::int AS "onTime",
        round(avg(late))::int AS "meanDelayS", max(late) AS "worstDelayS"
      FROM (
        SELECT train, station, greatest(0, (data->>'delayS')::int) AS late FROM journal
        WHERE ${where.toString()} AND data->'counts' = 'true'
      ) AS calls GROUP BY 1 ORDER BY 4 DESC, 1 LIMIT ${MAX_PUNCTUALITY_ROWS}`,
      where.values,
    );
  };
  return { trains: await by('train AS number'), stations: await by('station') };
}

export interface CallMade extends Pick<FactOf<'call'>, 'date' | 'call' | 'station' | 'event'> {
  /** The train's number, without leading zeros. */
  train: string;
  atMs: number;
}

/** Every arrival and departure of a period, in order. */
export function callsMade(database: Database, period: StatisticsPeriod): Promise<CallMade[]> {
  const where = whereOf('call', period);
  return database.query(
    `SELECT train, station, data->>'date' AS date, (data->'call')::int AS call, data->>'event' AS event,
      (extract(epoch FROM at) * 1000)::float8 AS "atMs"
    FROM journal WHERE ${where.toString()} ORDER BY seq`,
    where.values,
  );
}
