import { Text, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { addressOf } from '../../diagram/place';
import { setParameters, useParameters } from '../../parts/address';
import desk from '../../parts/desk.module.css';
import { StationField } from '../../parts/fields';
import { historyAddress } from '../../parts/links';
import page from '../../parts/page.module.css';
import { useLack } from '../../parts/rights';
import { useEntries } from '../../source/hooks';
import { TagCard } from '../../tags/TagCard';
import { TagControls } from '../../tags/TagControls';
import { useTagTexts } from '../../tags/texts';
import { TagTable } from './TagTable';

/** Past this many, choosing a station finds the rest. */
const MOST_ROWS = 1000;

export function TagsScreen(): ReactNode {
  const t = useTagTexts();
  const lack = useLack('tags');
  const parameters = useParameters();
  const [station, chosen] = [parameters.get('station') ?? '', parameters.get('tag')];
  const all = useEntries('tag');
  const tag = all.find(({ id }) => id === chosen);
  const rows = all
    .filter((each) => !station || each.station === station)
    .reverse()
    .slice(0, MOST_ROWS);
  return (
    <div className={desk.desk}>
      <div className={page.page}>
        <VisuallyHidden component="h1">{t('tags')}</VisuallyHidden>
        <div className={page.tools}>
          <StationField value={station} onChange={(code) => setParameters({ station: code })} />
          <Text size="sm" c="dimmed" className={page.apart}>
            {t('count', { shown: rows.length, all: all.length })}
          </Text>
          <Link className={page.link} href={historyAddress({ station }, { type: 'tag' })}>
            {t('history')}
          </Link>
        </div>
        <TagTable
          tags={rows}
          selected={chosen}
          onPick={({ id }) => setParameters({ tag: id }, { replace: true })}
        />
      </div>
      <aside aria-label={t('panel')} className={page.side}>
        <h2>{t('tags')}</h2>
        <p className={desk.remark}>{lack ?? (tag ? t(`${tag.type}Effect`) : t('howToPlace'))}</p>
        {tag && (
          <>
            <TagCard key={tag.id} tag={tag} named>
              <TagControls tag={tag} />
            </TagCard>
            <Link
              className={page.link}
              href={addressOf({ station: tag.station, element: tag.element, kind: tag.kind })}
            >
              {t('showOnDiagram')} →
            </Link>
          </>
        )}
      </aside>
    </div>
  );
}
