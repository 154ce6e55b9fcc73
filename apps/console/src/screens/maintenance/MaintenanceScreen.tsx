import { SegmentedControl, Text, VisuallyHidden } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { ErrorAlert } from '../../components/ErrorAlert';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import { StationField } from '../../components/fields';
import { useSource, useTerritory } from '../../state/hooks';
import { dateAndTime, DAY_MS, MINUTE_MS } from '../../time/date-time';
import page from '../../components/page.module.css';
import { FrequentAlarms, LinkAvailability, ThrowTimes } from './charts';
import styles from './maintenance.module.css';
import { useMaintenanceTexts } from './texts';

const DAYS = [1, 7, 30, 90, 365];
const DEFAULT_DAYS = 30;

export function MaintenanceScreen(): ReactNode {
  const t = useMaintenanceTexts();
  const source = useSource();
  const { timeZone } = useTerritory();
  const parameters = useQueryParams();
  const days = DAYS.find((each) => `${each}` === parameters.get('days')) ?? DEFAULT_DAYS;
  const station = parameters.get('station') ?? '';
  const { data, error } = useQuery({
    queryKey: ['maintenance', days, station],
    queryFn: () =>
      api.get('/maintenance', {
        query: { station: station || undefined, from: new Date(source.now() - days * DAY_MS).toISOString() },
      }),
    refetchInterval: MINUTE_MS,
  });

  return (
    <div className={page.page}>
      <VisuallyHidden component="h1">{t('maintenance')}</VisuallyHidden>
      <div className={page.tools}>
        <SegmentedControl
          size="xs"
          aria-label={t('period')}
          data={DAYS.map((n) => ({ value: `${n}`, label: t(n === 1 ? 'day' : 'days', { n }) }))}
          value={`${days}`}
          onChange={(days) => setQueryParams({ days })}
        />
        <StationField value={station} onChange={(station) => setQueryParams({ station })} />
        <Text size="sm" c="dimmed" className={page.alignEnd}>
          {data && [data.from, data.to].map((at) => dateAndTime(at, timeZone).slice(0, 16)).join(' – ')}
        </Text>
      </div>
      <ErrorAlert banner error={error} />
      {data ? (
        <div className={styles.charts}>
          <FrequentAlarms {...data} />
          <LinkAvailability {...data} />
          <ThrowTimes {...data} />
        </div>
      ) : (
        !error && <p className={page.note}>{t('loading')}</p>
      )}
    </div>
  );
}
