import type { Area } from '@gwanje/contract';
import { VisuallyHidden } from '@mantine/core';
import { type ReactNode, useEffect } from 'react';
import styles from '../../areas/areas.module.css';
import { usePresent } from '../../areas/queries';
import { useAreaTexts } from '../../areas/texts';
import { setParameters, useParameters } from '../../parts/address';
import desk from '../../parts/desk.module.css';
import page from '../../parts/page.module.css';
import { useActor } from '../../parts/rights';
import { type Column, RowTable } from '../../parts/RowTable';
import { useMinute } from '../../parts/useMinute';
import { useStationName } from '../../parts/useStationName';
import { useEntries } from '../../source/hooks';
import { AreaPanel } from './AreaPanel';
import { Briefing } from './Briefing';

const choose = (area: string | undefined): void => setParameters({ area }, { replace: true });

export function AreasScreen(): ReactNode {
  const t = useAreaTexts();
  const { user } = useActor();
  const areas = useEntries('area');
  const columns = useColumns();
  const chosen = useParameters().get('area');
  const area =
    areas.find(({ id }) => id === chosen) ?? areas.find(({ holder }) => holder === user) ?? areas[0];
  // Pinned, so that the panel does not turn to another area when this one changes hands.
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
    <div className={desk.desk}>
      <div className={page.page}>
        {title}
        <div className={styles.list}>
          <RowTable
            label={t('areas')}
            columns={columns}
            rows={areas}
            keyOf={({ id }) => id}
            selected={area.id}
            onPick={({ id }) => choose(id)}
          />
        </div>
        <Briefing area={area.id} />
      </div>
      <AreaPanel key={area.id} area={area} />
    </div>
  );
}

function useColumns(): Column<Area>[] {
  const t = useAreaTexts();
  const { user } = useActor();
  const present = usePresent();
  const [minute, nameOf] = [useMinute(), useStationName()];
  return [
    { title: t('area'), width: '13%', cell: ({ id }) => id },
    { title: t('stations'), cell: ({ stations }) => stations.map(nameOf).join(', ') },
    {
      title: t('holder'),
      width: '21%',
      cell: ({ holder }) =>
        holder === null ? (
          <span className={desk.fault}>{t('nobody')}</span>
        ) : holder === user ? (
          <b>{t('you', { user })}</b>
        ) : (
          <>
            {holder}{' '}
            {present?.includes(holder) === false && <span className={desk.fault}>· {t('absent')}</span>}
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
