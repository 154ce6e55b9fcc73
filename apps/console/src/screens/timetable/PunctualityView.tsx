import type { Punctuality } from '@gwanje/contract';
import { NativeSelect, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { ErrorAlert } from '../../components/ErrorAlert';
import { useLanguage } from '../../i18n/language';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import { useSource, useStationName } from '../../state/hooks';
import { DAY_MS, MINUTE_MS, minutesAndSeconds } from '../../time/date-time';
import page from '../../components/page.module.css';
import { type TableColumn, Table } from '../../components/Table';
import styles from './timetable.module.css';
import { useTimetableTexts } from './texts';

const DAYS = [1, 7, 30, 90];
const MINUTES = [1, 3, 5, 10, 15];

type Figures = Omit<Punctuality['trains'][number], 'number'>;

/** Rounded down, so that 100% means that every call was on time. */
const shareOf = ({ onTime, calls }: Pick<Figures, 'onTime' | 'calls'>): string =>
  `${(Math.floor((onTime / calls) * 1000) / 10).toFixed(1)}%`;

export function PunctualityView(): ReactNode {
  const t = useTimetableTexts();
  const language = useLanguage();
  const source = useSource();
  const nameOf = useStationName();
  const parameters = useQueryParams();
  const days = DAYS.find((each) => `${each}` === parameters.get('days')) ?? 1;
  const within = MINUTES.find((each) => `${each}` === parameters.get('within')) ?? 5;
  const { data, error } = useQuery({
    queryKey: ['punctuality', days, within],
    queryFn: () =>
      api.get('/punctuality', {
        query: { from: new Date(source.now() - days * DAY_MS).toISOString(), withinS: within * 60 },
      }),
    refetchInterval: MINUTE_MS,
  });
  const sum = (figure: 'calls' | 'onTime'): number =>
    data?.stations.reduce((total, row) => total + row[figure], 0) ?? 0;
  const figures: TableColumn<Figures>[] = [
    {
      title: t('onTime'),
      width: '36%',
      cell: (row) => (
        <span className={styles.share}>
          <span>{shareOf(row)}</span>
          <i style={{ backgroundSize: `${shareOf(row)} 100%` }} />
        </span>
      ),
    },
    { title: t('callCount'), numeric: true, cell: ({ calls }) => calls },
    { title: t('mean'), numeric: true, cell: ({ meanDelayS }) => minutesAndSeconds(meanDelayS) },
    { title: t('worst'), numeric: true, cell: ({ worstDelayS }) => minutesAndSeconds(worstDelayS) },
  ];

  return (
    <div className={page.page}>
      <div className={`${page.tools} ${styles.tools}`}>
        <NativeSelect
          size="xs"
          label={t('period')}
          data={DAYS.map((n) => ({ value: `${n}`, label: t(n === 1 ? 'hours' : 'days', { n }) }))}
          value={days}
          onChange={({ target }) => setQueryParams({ days: target.value })}
        />
        <NativeSelect
          size="xs"
          label={t('within')}
          data={MINUTES.map((n) => ({ value: `${n}`, label: t('minutes', { n }) }))}
          value={within}
          onChange={({ target }) => setQueryParams({ within: target.value })}
        />
        <Text size="lg" fw={600} className={page.alignEnd}>
          {sum('calls') > 0 &&
            t('overall', {
              calls: sum('calls').toLocaleString(language),
              share: shareOf({ calls: sum('calls'), onTime: sum('onTime') }),
            })}
        </Text>
      </div>
      <ErrorAlert banner error={error} />
      {data && sum('calls') === 0 && <p className={page.note}>{t('noCalls')}</p>}
      {data && sum('calls') > 0 && (
        <div className={styles.halves}>
          <Table
            label={t('byStation')}
            columns={[{ title: t('station'), cell: ({ station }) => nameOf(station) }, ...figures]}
            rows={data.stations}
            keyOf={({ station }) => station}
          />
          <Table
            label={t('byTrain')}
            columns={[{ title: t('number'), cell: ({ number }) => number }, ...figures]}
            rows={data.trains}
            keyOf={({ number }) => number}
          />
        </div>
      )}
    </div>
  );
}
