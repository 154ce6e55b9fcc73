import { type Tag, TAG_PURPOSE_NAMES } from '@gwanje/contract';
import { KIND_NAMES } from '@gwanje/protocol';
import type { ReactNode } from 'react';
import page from '../../components/page.module.css';
import { type TableColumn, Table } from '../../components/Table';
import { useCommonTexts } from '../../components/texts';
import { useFormatMinute, useStationName } from '../../state/hooks';
import { DueTime } from '../../tags/TagCard';
import { TagChip } from '../../tags/TagChip';
import { useTagTexts } from '../../tags/texts';

interface Props {
  tags: readonly Tag[];
  selected: string | null;
  onPick: (tag: Tag) => void;
}

export function TagTable({ tags, selected, onPick }: Props): ReactNode {
  const t = useTagTexts();
  const common = useCommonTexts();
  const minute = useFormatMinute();
  const nameOf = useStationName();
  const columns: TableColumn<Tag>[] = [
    {
      title: t('element'),
      width: '22%',
      cell: ({ station, kind, element }) => `${nameOf(station)} ${t(KIND_NAMES[kind])} ${element}`,
    },
    { title: t('type'), width: 116, cell: ({ type }) => <TagChip type={type} /> },
    { title: t('purpose'), width: 80, cell: ({ purpose }) => t(TAG_PURPOSE_NAMES[purpose]) },
    { title: common('reason'), cell: ({ text }) => text },
    { title: t('placed'), width: '20%', cell: ({ user, placedAt }) => `${minute(placedAt)} ${user}` },
    { title: t('due'), width: 160, cell: ({ until }) => <DueTime bare until={until} /> },
  ];
  return (
    <Table
      label={t('tags')}
      columns={columns}
      rows={tags}
      keyOf={({ id }) => id}
      selected={selected}
      onPick={onPick}
    >
      {tags.length === 0 && <p className={page.note}>{t('none')}</p>}
    </Table>
  );
}
