import { type Tag, TAG_PURPOSE_NAMES } from '@gwanje/contract';
import { KIND_NAMES } from '@gwanje/protocol';
import type { ReactNode } from 'react';
import { useLanguage } from '../../language/language';
import page from '../../parts/page.module.css';
import { type Column, RowTable } from '../../parts/RowTable';
import { usePartTexts } from '../../parts/texts';
import { useMinute } from '../../parts/useMinute';
import { useStationName } from '../../parts/useStationName';
import { Due } from '../../tags/TagCard';
import { TagChip } from '../../tags/TagChip';
import { useTagTexts } from '../../tags/texts';

interface Props {
  tags: readonly Tag[];
  selected: string | null;
  onPick: (tag: Tag) => void;
}

export function TagTable({ tags, selected, onPick }: Props): ReactNode {
  const [t, common] = [useTagTexts(), usePartTexts()];
  const language = useLanguage();
  const [minute, nameOf] = [useMinute(), useStationName()];
  const columns: Column<Tag>[] = [
    {
      title: t('element'),
      width: '22%',
      cell: ({ station, kind, element }) => `${nameOf(station)} ${KIND_NAMES[kind][language]} ${element}`,
    },
    { title: t('type'), width: 116, cell: ({ type }) => <TagChip type={type} /> },
    { title: t('purpose'), width: 80, cell: ({ purpose }) => TAG_PURPOSE_NAMES[purpose][language] },
    { title: common('reason'), cell: ({ text }) => text },
    { title: t('placed'), width: '20%', cell: ({ user, placedAt }) => `${minute(placedAt)} ${user}` },
    { title: t('due'), width: 160, cell: ({ until }) => <Due bare until={until} /> },
  ];
  return (
    <RowTable
      label={t('tags')}
      columns={columns}
      rows={tags}
      keyOf={({ id }) => id}
      selected={selected}
      onPick={onPick}
    >
      {tags.length === 0 && <p className={page.note}>{t('none')}</p>}
    </RowTable>
  );
}
