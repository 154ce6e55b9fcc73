import { Topology } from '@gwanje/territory';
import { NativeSelect, SegmentedControl } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { type ReactNode, useMemo, useState } from 'react';
import { goTo, select, selectedIn, usePlace } from '../diagram/place';
import desk from '../parts/desk.module.css';
import page from '../parts/page.module.css';
import styles from './draft.module.css';
import { DraftDiagram } from './DraftDiagram';
import { ElementList, ProblemTable, type Remark, RouteList } from './tables';
import { useDraftTexts } from './texts';
import type { Checked } from './useChecked';

interface Props {
  checked: Checked;
  /** Those of the sheets that the text was, or could not be, made from. */
  sheetProblems?: readonly Remark[];
  onLine?: (line: number) => void;
}

const LISTS = ['problems', 'routes', 'elements'] as const;

/** A territory's drawing, with its problems, routes and elements below. */
export function DraftView({ checked, sheetProblems = [], onLine }: Props): ReactNode {
  const t = useDraftTexts();
  const place = usePlace();
  const { ref, width, height } = useElementSize();
  const { territory, problems, sound, behind } = checked;
  const stations = useMemo(() => territory?.stations ?? [], [territory]);
  const topology = useMemo(() => new Topology(stations), [stations]);
  const shown = topology.station(place.station ?? '') ?? stations[0];
  const station = topology.station(place.of ?? '') ?? shown;
  const element = selectedIn(station, place);
  const selected = useMemo(
    () => station && element && { station: station.code, element },
    [station, element],
  );
  const whole = place.show === 'line' && stations.length > 1;

  const said = new Set(sheetProblems.map(({ message }) => message));
  const remarks: Remark[] = [...sheetProblems, ...problems.filter(({ message }) => !said.has(message))];
  const errors = remarks.filter(({ severity }) => severity === 'error').length;
  // A choice of list holds until problems come or go.
  const mood = errors > 0 ? 'errors' : remarks.length > 0 ? 'warnings' : 'none';
  const [choice, setChoice] = useState<{ mood: string; list: string }>();
  const list = choice?.mood === mood ? choice.list : remarks.length > 0 ? 'problems' : 'routes';
  const Table = list === 'routes' ? RouteList : ElementList;

  return (
    <section aria-label={t('preview')} aria-busy={behind} className={styles.view}>
      <div className={styles.head}>
        <NativeSelect
          size="xs"
          aria-label={t('station')}
          disabled={!shown}
          data={[
            ...(stations.length > 1 ? [{ value: '', label: t('wholeLine') }] : []),
            ...stations.map(({ code, name }) => ({
              value: code,
              label: name === code ? code : `${name} ${code}`,
            })),
          ]}
          value={whole ? '' : (shown?.code ?? '')}
          onChange={({ target }) => goTo(target.value ? { station: target.value } : { show: 'line' })}
        />
        <span className={desk.quiet}>{t('notLive')}</span>
        <span role="status" className={errors > 0 ? desk.fault : undefined}>
          {remarks.length > 0
            ? t('count', { errors, warnings: remarks.length - errors })
            : territory && t('sound')}
          {errors > 0 && territory && ` · ${t('earlier')}`}
        </span>
      </div>
      <div ref={ref} className={styles.picture} data-stale={!sound || errors > 0}>
        {shown && !whole && !shown.drawing ? (
          <p className={page.note}>{t('undrawn')}</p>
        ) : (
          shown &&
          width * height > 0 && (
            <DraftDiagram
              stations={stations}
              subject={whole ? undefined : shown}
              size={{ width: Math.ceil(width), height: Math.ceil(height) }}
              selected={selected}
              onPick={(target) =>
                target && !target.element
                  ? goTo({ station: target.station })
                  : select(target?.station, target?.element)
              }
            />
          )
        )}
      </div>
      <SegmentedControl
        size="xs"
        className={styles.lists}
        aria-label={t('list')}
        data={LISTS.map((value) => ({ value, label: t(value) }))}
        value={list}
        onChange={(to) => setChoice({ mood, list: to })}
      />
      {list === 'problems' ? (
        <ProblemTable remarks={remarks} onLine={onLine} />
      ) : (
        station && <Table key={station.code} station={station} topology={topology} selected={element} />
      )}
    </section>
  );
}
