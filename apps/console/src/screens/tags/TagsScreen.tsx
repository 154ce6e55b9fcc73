import { Text, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { TextLink } from '../../components/buttons';
import { elementUrl } from '../../diagram/diagram-location';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import common from '../../components/common.module.css';
import { StationField } from '../../components/fields';
import { historyUrl } from '../../navigation/urls';
import page from '../../components/page.module.css';
import { useMissingRightText } from '../../auth/rights';
import { useEntries } from '../../state/hooks';
import { TagCard } from '../../tags/TagCard';
import { TagControls } from '../../tags/TagControls';
import { useTagTexts } from '../../tags/texts';
import { TagTable } from './TagTable';

/** The station filter finds any tags beyond this limit. */
const MAX_ROWS = 1000;

export function TagsScreen(): ReactNode {
  const t = useTagTexts();
  const missingRight = useMissingRightText('tags');
  const parameters = useQueryParams();
  const [station, chosen] = [parameters.get('station') ?? '', parameters.get('tag')];
  const all = useEntries('tag');
  const tag = all.find(({ id }) => id === chosen);
  const rows = all
    .filter((each) => !station || each.station === station)
    .reverse()
    .slice(0, MAX_ROWS);
  return (
    <div className={common.split}>
      <div className={page.page}>
        <VisuallyHidden component="h1">{t('tags')}</VisuallyHidden>
        <div className={page.tools}>
          <StationField value={station} onChange={(code) => setQueryParams({ station: code })} />
          <Text size="sm" c="dimmed" className={page.alignEnd}>
            {t('count', { shown: rows.length, all: all.length })}
          </Text>
          <TextLink href={historyUrl({ station }, { type: 'tag' })}>{t('history')}</TextLink>
        </div>
        <TagTable
          tags={rows}
          selected={chosen}
          onPick={({ id }) => setQueryParams({ tag: id }, { replace: true })}
        />
      </div>
      <aside aria-label={t('panel')} className={page.side}>
        <h2>{t('tags')}</h2>
        <p className={common.remark}>{missingRight ?? (tag ? t(`${tag.type}Effect`) : t('howToPlace'))}</p>
        {tag && (
          <>
            <TagCard key={tag.id} tag={tag} showElement>
              <TagControls tag={tag} />
            </TagCard>
            <TextLink href={elementUrl(tag)}>{t('showOnDiagram')} →</TextLink>
          </>
        )}
      </aside>
    </div>
  );
}
