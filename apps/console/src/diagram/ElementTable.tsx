import { type Tag, TAG_TYPE_NAMES, type Train } from '@gwanje/contract';
import { describeBits, describeState, hexByte, KIND_NAMES } from '@gwanje/protocol';
import type { Element } from '@gwanje/territory';
import { type ReactNode, useState } from 'react';
import common from '../components/common.module.css';
import { FilterField } from '../components/fields';
import { useLanguage } from '../i18n/language';
import { Table, type TableColumn } from '../components/Table';
import { wordsIn } from '../i18n/words';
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

  const stateText = (kind: Element['kind'], raw: number | null): string =>
    raw === null ? t('unknown') : t(describeState(kind, raw));
  const searchWords = wordsIn(filter);
  const matches = ({ id, kind, name }: Element): boolean => {
    const marks = [
      ...trainsOn(id).map(({ number }) => number),
      ...tagsOn(id).map(({ type }) => t(TAG_TYPE_NAMES[type])),
    ].join(' ');
    const text = `${name} ${marks} ${t(KIND_NAMES[kind])} ${stateText(kind, reading.raw(id))}`;
    return searchWords.every((word) => text.toLowerCase().includes(word));
  };
  const found = searchWords.length > 0 ? station.elements.filter(matches) : station.elements;
  const rows = found.slice(0, MAX_ROWS);
  function stateCell({ id, kind }: Element): ReactNode {
    const raw = reading.raw(id);
    const faulty = raw !== null && describeBits(kind, raw).some(({ fault }) => fault);
    return (
      <span className={raw === null ? common.unknown : faulty ? common.fault : undefined}>
        {tagsOn(id).map(({ id: tag, type, text }) => (
          <span key={tag} title={text} className={tagStyles.inRow}>
            <TagChip type={type} />
          </span>
        ))}
        {trainsOn(id).map((train) => (
          <TrainNumber
            key={train.id}
            train={train}
            live={reading.status.live}
            selected={train.id === diagramLocation.train}
            onPick={onPickTrain}
          />
        ))}
        {stateText(kind, raw)}
      </span>
    );
  }
  const hex = (raw: number | null): string => (raw === null ? '–' : `0x${hexByte(raw)}`);
  const columns: TableColumn<Element>[] = [
    { title: t('name'), width: '22%', cell: ({ name }) => name },
    { title: t('kind'), width: '22%', cell: ({ kind }) => t(KIND_NAMES[kind]) },
    { title: t('state'), cell: stateCell },
    { title: 'ID', width: 80, cell: ({ id }) => id },
    { title: t('raw'), width: 80, cell: ({ id }) => hex(reading.raw(id)) },
  ];
  const versionOf = ({ id }: Element): string | undefined =>
    tagsOn(id).length + trainsOn(id).length > 0 ? undefined : `${reading.raw(id)} ${language}`;

  return (
    <div className={styles.page}>
      <div className={styles.filter}>
        <FilterField w={300} label={t('filter')} value={filter} onChange={setFilter} />
        <span>{t('count', { shown: rows.length, all: station.elements.length })}</span>
      </div>
      <Table
        label={t('elements', { station: station.name })}
        columns={columns}
        rows={rows}
        keyOf={({ id }) => `${id}`}
        selected={`${selected?.id}`}
        onPick={onPick}
        versionOf={versionOf}
      />
    </div>
  );
}
