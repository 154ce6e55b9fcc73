import type { Area } from '@gwanje/contract';
import { VisuallyHidden } from '@mantine/core';
import { type ReactNode, useEffect } from 'react';
import styles from '../../areas/areas.module.css';
import { usePresentOperators } from '../../areas/queries';
import { useAreaTexts } from '../../areas/texts';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import common from '../../components/common.module.css';
import page from '../../components/page.module.css';
import { useActor } from '../../auth/rights';
import { type TableColumn, Table } from '../../components/Table';
import { useEntries, useFormatMinute, useStationName } from '../../state/hooks';
import { AreaPanel } from './AreaPanel';
import { AreaBriefing } from './AreaBriefing';

const choose = (area: string | undefined): void => setQueryParams({ area }, { replace: true });

export function AreasScreen(): ReactNode {
  const t = useAreaTexts();
  const { user } = useActor();
  const areas = useEntries('area');
  const columns = useColumns();
  const chosen = useQueryParams().get('area');
  const area =
    areas.find(({ id }) => id === chosen) ?? areas.find(({ holder }) => holder === user) ?? areas[0];
  // Write the default area into the URL, so that the panel stays on it when it changes hands.
  useEffect(() => choose(area?.id), [area?.id, chosen]);

  const title = <VisuallyHidden component="h1">{t('areas')}</VisuallyHidden>;
  if (!area)
    return (
      <>
        {title}
        <p className={page.note}>{t('noAreas')}</p>
      </>
    );
  return (
    <div className={common.split}>
      <div className={page.page}>
        {title}
        <div className={styles.list}>
          <Table
            label={t('areas')}
            columns={columns}
            rows={areas}
            keyOf={({ id }) => id}
            selected={area.id}
            onPick={({ id }) => choose(id)}
          />
        </div>
        <AreaBriefing area={area.id} />
      </div>
      <AreaPanel key={area.id} area={area} />
    </div>
  );
}

function useColumns(): TableColumn<Area>[] {
  const t = useAreaTexts();
  const { user } = useActor();
  const present = usePresentOperators();
  const minute = useFormatMinute();
  const nameOf = useStationName();
  return [
    { title: t('area'), width: '13%', cell: ({ id }) => id },
    { title: t('stations'), cell: ({ stations }) => stations.map(nameOf).join(', ') },
    {
      title: t('holder'),
      width: '21%',
      cell: ({ holder }) =>
        holder === null ? (
          <span className={common.fault}>{t('nobody')}</span>
        ) : holder === user ? (
          <b>{t('you', { user })}</b>
        ) : (
          <>
            {holder}{' '}
            {present?.includes(holder) === false && <span className={common.fault}>· {t('absent')}</span>}
          </>
        ),
    },
    { title: t('since'), width: 150, cell: ({ since }) => minute(since) },
    {
      title: t('state'),
      width: '21%',
      cell: ({ mergedInto, requestedBy, offer }) =>
        [
          mergedInto && t('mergedInto', { area: mergedInto }),
          requestedBy && t('requestedBy', { user: requestedBy }),
          offer && t('offeredTo', { user: offer.to }),
        ]
          .filter(Boolean)
          .join(' · '),
    },
  ];
}
