import { TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useMinute } from '../parts/useMinute';
import { useSource, useTerritory } from '../source/context';
import { readDue } from './due';
import { useTagTexts } from './texts';

/** `until` is null for none, and undefined while the text is no time to come. */
export function useDueField(initial: string | null): { field: ReactNode; until: string | null | undefined } {
  const t = useTagTexts();
  const minute = useMinute();
  const { timeZone } = useTerritory();
  const [text, setText] = useState(initial ? minute(initial) : '');
  const due = readDue(text, timeZone, useSource().now());
  const field = (
    <TextInput
      autoComplete="off"
      label={t('dueField')}
      description={t('dueEffect')}
      placeholder="hh:mm"
      error={due === undefined && t('badDue')}
      rightSection={due && text.trim() !== minute(due) && minute(due)}
      rightSectionWidth={140}
      value={text}
      onChange={({ target }) => setText(target.value)}
    />
  );
  return { field, until: typeof due === 'number' ? new Date(due).toISOString() : due };
}
