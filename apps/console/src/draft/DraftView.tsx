import { Topology } from '@gwanje/territory';
import { NativeSelect, SegmentedControl } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { type ReactNode, useMemo, useState } from 'react';
import {
  findSelected,
  goToDiagramLocation,
  selectTarget,
  useDiagramLocation,
} from '../diagram/diagram-location';
import common from '../components/common.module.css';
import page from '../components/page.module.css';
import styles from './draft.module.css';
import { DraftDiagram } from './DraftDiagram';
import { ElementList, ProblemTable, type DraftProblem, RouteList } from './tables';
import { useDraftTexts } from './texts';
import type { DraftValidation } from './useValidation';

interface Props {
  checked: DraftValidation;
  /** Problems in the spreadsheets that the text was imported from. */
  sheetProblems?: readonly DraftProblem[];
  onLine?: (line: number) => void;
}

const LISTS = ['problems', 'routes', 'elements'] as const;

/** A territory's drawing, with its problems, routes and elements below. */
export function DraftView({ checked, sheetProblems = [], onLine }: Props): ReactNode {
  const t = useDraftTexts();
  const diagramLocation = useDiagramLocation();
  const { ref, width, height } = useElementSize();
  const { territory, problems, valid, stale } = checked;
  const stations = useMemo(() => territory?.stations ?? [], [territory]);
  const topology = useMemo(() => new Topology(stations), [stations]);
  const shown = topology.station(diagramLocation.station ?? '') ?? stations[0];
  const station = topology.station(diagramLocation.of ?? '') ?? shown;
  const element = findSelected(station, diagramLocation);
  const target = useMemo(() => station && element && { station: station.code, element }, [station, element]);
  const whole = diagramLocation.show === 'line' && stations.length > 1;

  const sheetMessages = new Set(sheetProblems.map(({ message }) => message));
  const allProblems: DraftProblem[] = [
    ...sheetProblems,
    ...problems.filter(({ message }) => !sheetMessages.has(message)),
  ];
  const errors = allProblems.filter(({ severity }) => severity === 'error').length;
  // The user's choice of list is kept until the worst severity changes.
  const severityKey = errors > 0 ? 'errors' : allProblems.length > 0 ? 'warnings' : 'none';
  const [choice, setChoice] = useState<{ severityKey: string; list: string }>();
  const list =
    choice?.severityKey === severityKey ? choice.list : allProblems.length > 0 ? 'problems' : 'routes';
  const List = list === 'routes' ? RouteList : ElementList;

  return (
    <section aria-label={t('preview')} aria-busy={stale} className={styles.view}>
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
          onChange={({ target }) =>
            goToDiagramLocation(target.value ? { station: target.value } : { show: 'line' })
          }
        />
        <span className={common.quiet}>{t('notLive')}</span>
        <span role="status" className={errors > 0 ? common.fault : undefined}>
          {allProblems.length > 0
            ? t('count', { errors, warnings: allProblems.length - errors })
            : territory && t('sound')}
          {errors > 0 && territory && ` · ${t('earlier')}`}
        </span>
      </div>
      <div ref={ref} className={styles.picture} data-stale={!valid || errors > 0}>
        {shown && !whole && !shown.drawing ? (
          <p className={page.note}>{t('undrawn')}</p>
        ) : (
          shown &&
          width * height > 0 && (
            <DraftDiagram
              stations={stations}
              subject={whole ? undefined : shown}
              size={{ width: Math.ceil(width), height: Math.ceil(height) }}
              selected={target}
              onPick={selectTarget}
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
        onChange={(to) => setChoice({ severityKey, list: to })}
      />
      {list === 'problems' ? (
        <ProblemTable problems={allProblems} onLine={onLine} />
      ) : (
        station && <List key={station.code} station={station} topology={topology} selected={element} />
      )}
    </section>
  );
}
