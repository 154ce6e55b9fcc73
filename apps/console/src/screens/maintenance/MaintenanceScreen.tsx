import type { Maintenance } from '@gwanje/contract';
import { SegmentedControl, Text, VisuallyHidden } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { get, textOf } from '../../api/client';
import { useLanguage } from '../../language/language';
import { setParameters, useParameters, withParameters } from '../../parts/address';
import { StationField } from '../../parts/fields';
import { dateAndTime, DAY_MS, MINUTE_MS } from '../../parts/instants';
import page from '../../parts/page.module.css';
import { useSource, useTerritory } from '../../source/context';
import { FrequentAlarms, LinkAvailability, ThrowTimes } from './charts';
import styles from './maintenance.module.css';
import { useMaintenanceTexts } from './texts';

const DAYS = [1, 7, 30, 90, 365];
const USUAL_DAYS = 30;

export function MaintenanceScreen(): ReactNode {
  const t = useMaintenanceTexts();
  const language = useLanguage();
  const source = useSource();
  const { timeZone } = useTerritory();
  const parameters = useParameters();
  const days = DAYS.find((each) => `${each}` === parameters.get('days')) ?? USUAL_DAYS;
  const station = parameters.get('station') ?? '';
  const { data, error } = useQuery({
    queryKey: ['maintenance', days, station],
    queryFn: () =>
      get<Maintenance>(
        withParameters('/maintenance', {
          station,
          from: new Date(source.now() - days * DAY_MS).toISOString(),
        }),
      ),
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
          onChange={(days) => setParameters({ days })}
        />
        <StationField value={station} onChange={(station) => setParameters({ station })} />
        <Text size="sm" c="dimmed" className={page.apart}>
          {data && [data.from, data.to].map((at) => dateAndTime(at, timeZone).slice(0, 16)).join(' – ')}
        </Text>
      </div>
      {error && (
        <p role="alert" className={page.fault}>
          {textOf(error)[language]}
        </p>
      )}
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
