import { describeBits, describeState, hexByte, KIND_NAMES } from '@gwanje/protocol';
import type { Element } from '@gwanje/territory';
import { TextInput } from '@mantine/core';
import { type KeyboardEvent, memo, type ReactNode, useState } from 'react';
import { useLanguage } from '../language/language';
import { useReading, useStation } from '../source/hooks';
import styles from './table.module.css';
import { useDiagramTexts } from './texts';

/** Rows are real, not virtual, for screen readers' sake; past this many the filter finds the rest. */
const MOST_ROWS = 1000;

interface Props {
  code: string;
  selected?: Element;
  onPick: (element: Element) => void;
}

/** The table is one stop for Tab; the arrow keys move within it. */
function moveFocus(event: KeyboardEvent): void {
  const row = (event.target as HTMLElement).closest('tr');
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector('button')?.focus();
}

export function ElementTable({ code, selected, onPick }: Props): ReactNode {
  const t = useDiagramTexts();
  const language = useLanguage();
  const station = useStation(code);
  const reading = useReading(code);
  const [filter, setFilter] = useState('');
  if (!station) return null;

  const sought = filter.normalize('NFC').toLowerCase().split(/\s+/).filter(Boolean);
  const fits = ({ id, kind, name }: Element): boolean => {
    const raw = reading.raw(id);
    const text = `${name} ${KIND_NAMES[kind][language]} ${raw === null ? t('unknown') : describeState(kind, raw)[language]}`;
    return sought.every((word) => text.toLowerCase().includes(word));
  };
  const rows = (sought.length > 0 ? station.elements.filter(fits) : station.elements).slice(0, MOST_ROWS);
  const tabStop = selected && rows.includes(selected) ? selected : rows[0];

  return (
    <div className={styles.page}>
      <div className={styles.filter}>
        <TextInput
          type="search"
          w={300}
          aria-label={t('filter')}
          placeholder={t('filter')}
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        <span>{t('count', { shown: rows.length, all: station.elements.length })}</span>
      </div>
      <div className={styles.scroller}>
        <table aria-label={t('elements', { station: station.name })}>
          <thead>
            <tr>
              {[t('name'), t('kind'), t('state'), 'ID', t('raw')].map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody onKeyDown={moveFocus}>
            {rows.map((element) => (
              <Row
                key={element.id}
                element={element}
                raw={reading.raw(element.id)}
                selected={element === selected}
                tabStop={element === tabStop}
                onPick={onPick}
              />
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}

interface RowProps extends Pick<Props, 'onPick'> {
  element: Element;
  raw: number | null;
  selected: boolean;
  tabStop: boolean;
}

const Row = memo(function Row({ element, raw, selected, tabStop, onPick }: RowProps) {
  const t = useDiagramTexts();
  const language = useLanguage();
  const { id, kind, name } = element;
  const tone =
    raw === null ? 'unknown' : describeBits(kind, raw).some(({ fault }) => fault) ? 'fault' : undefined;
  return (
    <tr data-selected={selected} onClick={() => onPick(element)}>
      <th scope="row">
        <button tabIndex={tabStop ? 0 : -1} aria-pressed={selected}>
          {name}
        </button>
      </th>
      <td>{KIND_NAMES[kind][language]}</td>
      <td data-tone={tone}>{raw === null ? t('unknown') : describeState(kind, raw)[language]}</td>
      <td>{id}</td>
      <td>{raw === null ? '–' : `0x${hexByte(raw)}`}</td>
    </tr>
  );
});
