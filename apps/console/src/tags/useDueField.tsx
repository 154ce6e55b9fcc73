import { type ReactNode, useState } from 'react';
import { TextField } from '../components/fields';
import { useFormatMinute, useSource, useTerritory } from '../state/hooks';
import { parseDueTime } from './due';
import { useTagTexts } from './texts';

/** `until` is null for no due time, and undefined while the text is not a future time. */
export function useDueField(initial: string | null): { field: ReactNode; until: string | null | undefined } {
  const t = useTagTexts();
  const minute = useFormatMinute();
  const { timeZone } = useTerritory();
  const [text, setText] = useState(initial ? minute(initial) : '');
  const due = parseDueTime(text, timeZone, useSource().now());
  const field = (
    <TextField
      autoComplete="off"
      label={t('dueField')}
      description={t('dueEffect')}
      placeholder="hh:mm"
      error={due === undefined && t('badDue')}
      rightSection={due && text.trim() !== minute(due) && minute(due)}
      rightSectionWidth={140}
      value={text}
      onChange={setText}
    />
  );
  return { field, until: typeof due === 'number' ? new Date(due).toISOString() : due };
}
