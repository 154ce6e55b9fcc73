import { formatTime, PRIORITY_NAMES } from '@gwanje/contract';
import { PRIORITIES } from '@gwanje/territory';
import { NativeSelect, TextInput, type TextInputProps } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useSource, useTerritory } from '../state/hooks';
import { dateAndTime, parseTypedTime } from '../time/date-time';
import styles from './page.module.css';
import { useCommonTexts } from './texts';

/** An empty value means no choice. */
interface SelectProps {
  value: string;
  onChange: (value: string) => void;
}

export function StationField({ value, onChange }: SelectProps): ReactNode {
  const t = useCommonTexts();
  const options = useTerritory().stations.map(({ code, name }) => ({
    value: code,
    label: name === code ? code : `${name} ${code}`,
  }));
  // History can name a station that the territory no longer has.
  if (value && !options.some((option) => option.value === value)) options.push({ value, label: value });
  return (
    <NativeSelect
      size="xs"
      w={130}
      label={t('station')}
      data={[{ value: '', label: t('allStations') }, ...options]}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function PriorityField({ value, onChange }: SelectProps): ReactNode {
  const t = useCommonTexts();
  const options = PRIORITIES.map((each) => ({ value: each, label: t(PRIORITY_NAMES[each]) }));
  return (
    <NativeSelect
      size="xs"
      w={92}
      label={t('priority')}
      data={[{ value: '', label: t('any') }, ...options]}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

type TextFieldProps = Omit<TextInputProps, 'onChange'> & { onChange: (text: string) => void };

export function TextField({ onChange, ...props }: TextFieldProps): ReactNode {
  return <TextInput {...props} onChange={({ target }) => onChange(target.value)} />;
}

/** A search box that is labelled by its placeholder. */
export function FilterField({ label, ...props }: TextFieldProps & { label: string }): ReactNode {
  return <TextField type="search" aria-label={label} placeholder={label} {...props} />;
}

export function ReasonField(props: TextFieldProps): ReactNode {
  const t = useCommonTexts();
  const labels = { label: t('reason'), description: t('recorded') };
  return <TextField data-autofocus autoComplete="off" maxLength={500} {...labels} {...props} />;
}

type CommitFieldProps = Omit<TextInputProps, 'value' | 'onChange'> & {
  value: string;
  /** Called on Enter or on leaving the field. It may return an error message to show. */
  onChange: (text: string) => string | void;
};

export function CommitField({ value, onChange, ...props }: CommitFieldProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; error?: string }>();
  function commit(): void {
    const error = draft && onChange(draft.text.trim());
    setDraft(error ? { ...draft, error } : undefined);
  }
  return (
    <TextInput
      size="xs"
      autoComplete="off"
      classNames={{ root: styles.field, error: styles.fieldError }}
      {...props}
      value={draft?.text ?? value}
      error={draft?.error}
      onChange={({ target }) => setDraft({ text: target.value })}
      onBlur={commit}
      onKeyDown={({ key, nativeEvent }) => {
        if (key === 'Enter' && !nativeEvent.isComposing) commit();
        if (key === 'Escape') setDraft(undefined);
      }}
    />
  );
}

type TimeProps = Omit<CommitFieldProps, keyof SelectProps> & SelectProps & { end?: boolean };

/** A time field whose value is ISO 8601. The user reads and types it in the territory's zone. */
export function TimeField({ value, onChange, end, ...props }: TimeProps): ReactNode {
  const t = useCommonTexts();
  const source = useSource();
  const { timeZone } = useTerritory();
  const at = Date.parse(value);
  return (
    <CommitField
      w={178}
      placeholder="YYYY-MM-DD hh:mm:ss"
      title={timeZone}
      {...props}
      value={Number.isNaN(at) ? value : dateAndTime(at, timeZone)}
      onChange={(text) => {
        if (text === '') return onChange('');
        const read = parseTypedTime(text, timeZone, at || source.now(), end);
        return read === undefined ? t('badTime') : onChange(formatTime(read, timeZone));
      }}
    />
  );
}
