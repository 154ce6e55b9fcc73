import {
  type Explanation,
  type PlacedTag,
  type Tag,
  TAG_PURPOSE_NAMES,
  TAG_PURPOSES,
  TAGGABLE_KINDS,
} from '@gwanje/contract';
import { KIND_NAMES } from '@gwanje/protocol';
import type { Element, Station } from '@gwanje/territory';
import { NativeSelect, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { ResultDialog } from '../components/Dialog';
import { ReasonField } from '../components/fields';
import { FormDialog } from '../components/FormDialog';
import { useServerAction } from '../api/useServerAction';
import { withRoutes } from './TagCard';
import styles from './tags.module.css';
import { useTagTexts } from './texts';
import { useDueField } from './useDueField';

const REFRESH_MS = 2000;

interface Props {
  type: Tag['type'];
  station: Station;
  element: Element;
  onClose: () => void;
}

export function PlaceTagDialog({ type, station, element, onClose }: Props): ReactNode {
  const t = useTagTexts();
  const subjects = withRoutes(station, element);
  const [subject, setSubject] = useState(element);
  const [text, setText] = useState('');
  const [purpose, setPurpose] = useState<Tag['purpose']>(type === 'block' ? 'works' : 'other');
  const { field, until } = useDueField(null);
  const [unseen, setUnseen] = useState<Explanation[]>();

  const kind = TAGGABLE_KINDS.find((each) => each === subject.kind);
  const request = { station: station.code, kind, element: subject.name, type };
  const { data: preview } = useQuery({
    queryKey: ['tag warnings', request],
    queryFn: () => api.post('/tags', { body: { ...request, text: '?', preview: true } }),
    enabled: type === 'block' && !unseen,
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  });
  const warnings = preview?.warnings ?? [];
  const placing = useServerAction<readonly Explanation[], PlacedTag>(
    () => api.post('/tags', { body: { ...request, text, purpose, until } }),
    // Placing a block does not wait for the preview, so the answer may have a warning that the user has not seen.
    (placed, shown) =>
      placed.warnings.every(({ text }) => shown.some((each) => each.text.en === text.en))
        ? onClose()
        : setUnseen(placed.warnings),
  );

  const nameOf = ({ kind, name }: Element): string => `${station.name} ${t(KIND_NAMES[kind])} ${name}`;
  if (unseen) {
    return (
      <ResultDialog title={t('placedWithWarnings')} onClose={onClose}>
        <Warnings warnings={unseen} />
      </ResultDialog>
    );
  }
  return (
    <FormDialog
      title={t(`${type}Title`)}
      submitLabel={t('place')}
      action={placing}
      ready={text.trim() !== '' && until !== undefined}
      onSubmit={() => placing.mutate(warnings)}
      onClose={onClose}
    >
      <div>
        <Text size="xl" fw={700}>
          {nameOf(subject)}
        </Text>
        <Text size="sm" c="dimmed">
          {t(`${type}Effect`)}
        </Text>
      </div>
      {warnings.length > 0 && <Warnings warnings={warnings} />}
      {subjects.length > 1 && (
        <NativeSelect
          label={t('element')}
          data={subjects.map((each) => ({ value: `${each.id}`, label: nameOf(each) }))}
          value={`${subject.id}`}
          onChange={({ target }) => setSubject(subjects[target.selectedIndex] ?? element)}
        />
      )}
      <ReasonField value={text} onChange={setText} />
      <NativeSelect
        label={t('purpose')}
        data={TAG_PURPOSES.map((value) => ({ value, label: t(TAG_PURPOSE_NAMES[value]) }))}
        value={purpose}
        onChange={({ target }) => setPurpose(target.value as Tag['purpose'])}
      />
      {field}
    </FormDialog>
  );
}

function Warnings({ warnings }: { warnings: readonly Explanation[] }): ReactNode {
  const t = useTagTexts();
  return (
    <div role="alert" tabIndex={0} className={styles.warnings}>
      <b>{t('warnings')}</b>
      <ul>
        {warnings.map(({ text }) => (
          <li key={text.en}>{t(text)}</li>
        ))}
      </ul>
    </div>
  );
}
