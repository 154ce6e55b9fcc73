import { Text, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { type Tag, TAG_PURPOSE_NAMES } from '@gwanje/contract';
import { KIND_NAMES } from '@gwanje/protocol';
import { TextLink } from '../../components/buttons';
import { elementUrl } from '../../diagram/diagram-location';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import common from '../../components/common.module.css';
import { StationField } from '../../components/fields';
import { historyUrl } from '../../navigation/urls';
import page from '../../components/page.module.css';
import { useMissingRightText } from '../../auth/rights';
import { useEntries, useFormatMinute, useStationName } from '../../state/hooks';
import { DueTime, TagCard } from '../../tags/TagCard';
import { TagControls } from '../../tags/TagControls';
import { useTagTexts } from '../../tags/texts';
import { type TableColumn, Table } from '../../components/Table';
import { useCommonTexts } from '../../components/texts';
import { TagChip } from '../../tags/TagChip';

/** The station filter finds any tags beyond this limit. */
const MAX_ROWS = 1000;

export function TagsScreen(): ReactNode {
  const t = useTagTexts();
  const missingRight = useMissingRightText('tags');
  const parameters = useQueryParams();
  const [station, chosen] = [parameters.get('station') ?? '', parameters.get('tag')];
  const columns = useColumns();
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
        <Table
          label={t('tags')}
          columns={columns}
          rows={rows}
          keyOf={({ id }) => id}
          selected={chosen}
          onPick={({ id }) => setQueryParams({ tag: id }, { replace: true })}
        >
          {rows.length === 0 && <p className={page.note}>{t('none')}</p>}
        </Table>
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

function useColumns(): TableColumn<Tag>[] {
  const t = useTagTexts();
  const commonText = useCommonTexts();
  const minute = useFormatMinute();
  const nameOf = useStationName();
  return [
    {
      title: t('element'),
      width: '22%',
      cell: ({ station, kind, element }) => `${nameOf(station)} ${t(KIND_NAMES[kind])} ${element}`,
    },
    { title: t('type'), width: 116, cell: ({ type }) => <TagChip type={type} /> },
    { title: t('purpose'), width: 80, cell: ({ purpose }) => t(TAG_PURPOSE_NAMES[purpose]) },
    { title: commonText('reason'), cell: ({ text }) => text },
    { title: t('placed'), width: '20%', cell: ({ user, placedAt }) => `${minute(placedAt)} ${user}` },
    { title: t('due'), width: 160, cell: ({ until }) => <DueTime bare until={until} /> },
  ];
}
