import { type Tag, TAG_TYPE_NAMES, type Train } from '@gwanje/contract';
import { describeBits, describeState, hexByte, KIND_NAMES } from '@gwanje/protocol';
import type { Element } from '@gwanje/territory';
import { TextInput } from '@mantine/core';
import { memo, type ReactNode, useState } from 'react';
import { useLanguage } from '../i18n/language';
import { moveAmongRows } from '../components/Table';
import { useEntries, useReading, useStation } from '../state/hooks';
import { TagChip } from '../tags/TagChip';
import tagStyles from '../tags/tags.module.css';
import { useDiagramLocation } from './diagram-location';
import styles from './table.module.css';
import { useDiagramTexts } from './texts';
import { TrainNumber } from './TrainNumbers';

/** Rows are not virtualised, so that screen readers can reach them all. The filter finds any beyond this limit. */
const MAX_ROWS = 1000;

interface Props {
  code: string;
  selected?: Element;
  onPick: (element: Element) => void;
  onPickTrain: (train: Train) => void;
}

export function ElementTable({ code, selected, onPick, onPickTrain }: Props): ReactNode {
  const t = useDiagramTexts();
  const language = useLanguage();
  const station = useStation(code);
  const reading = useReading(code);
  const diagramLocation = useDiagramLocation();
  const trains = useEntries('train').filter((train) => train.station === code);
  const trainsOn = (id: number): Train[] => trains.filter(({ trackId }) => trackId === id);
  const tags = useEntries('tag').filter((tag) => tag.station === code);
  const tagsOn = (id: number): Tag[] => tags.filter(({ elementId }) => elementId === id);
  const [filter, setFilter] = useState('');
  if (!station) return null;

  const searchWords = filter.normalize('NFC').toLowerCase().split(/\s+/).filter(Boolean);
  const matches = ({ id, kind, name }: Element): boolean => {
    const raw = reading.raw(id);
    const marks = [
      ...trainsOn(id).map(({ number }) => number),
      ...tagsOn(id).map(({ type }) => TAG_TYPE_NAMES[type][language]),
    ].join(' ');
    const text = `${name} ${marks} ${KIND_NAMES[kind][language]} ${raw === null ? t('unknown') : describeState(kind, raw)[language]}`;
    return searchWords.every((word) => text.toLowerCase().includes(word));
  };
  const rows = (searchWords.length > 0 ? station.elements.filter(matches) : station.elements).slice(
    0,
    MAX_ROWS,
  );
  const marksOn = ({ id }: Element): ReactNode => {
    const tagged = tagsOn(id).map(({ id: tag, type, text }) => (
      <span key={`tag ${tag}`} title={text} className={tagStyles.inRow}>
        <TagChip type={type} />
      </span>
    ));
    const numbers = trainsOn(id).map((train) => (
      <TrainNumber
        key={train.id}
        train={train}
        live={reading.status.live}
        selected={train.id === diagramLocation.train}
        onPick={onPickTrain}
      />
    ));
    return tagged.length + numbers.length > 0 ? [...tagged, ...numbers] : undefined;
  };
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
          <tbody onKeyDown={moveAmongRows}>
            {rows.map((element) => (
              <Row
                key={element.id}
                element={element}
                raw={reading.raw(element.id)}
                selected={element === selected}
                tabStop={element === tabStop}
                onPick={onPick}
                marks={marksOn(element)}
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
  /** The element's tags and train numbers. */
  marks: ReactNode;
}

const Row = memo(function Row({ element, raw, selected, tabStop, marks, onPick }: RowProps) {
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
      <td data-tone={tone}>
        {marks}
        {raw === null ? t('unknown') : describeState(kind, raw)[language]}
      </td>
      <td>{id}</td>
      <td>{raw === null ? '–' : `0x${hexByte(raw)}`}</td>
    </tr>
  );
});
