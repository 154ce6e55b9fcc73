import type { Train } from '@gwanje/contract';
import type { Element } from '@gwanje/territory';
import { SegmentedControl } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { type ReactNode, useCallback, useMemo } from 'react';
import { AreaHolder } from '../areas/AreaHolder';
import { useTerritory } from '../state/hooks';
import { Diagram, type DiagramExtras } from './Diagram';
import styles from './diagram.module.css';
import { ElementTable } from './ElementTable';
import { planOfLine, planOfStation } from './layout/diagram-plan';
import type { DiagramTarget } from './layout/scene';
import { Overview } from './Overview';
import {
  goToDiagramLocation,
  selectElement,
  selectTarget,
  updateDiagramLocation,
  useDiagramLocation,
} from './diagram-location';
import { EquipmentRow, StationTitle, UnknownNotice } from './StationLamps';
import { useDiagramTexts } from './texts';
import type { DiagramView } from './useDiagramView';

interface Props extends DiagramExtras {
  shown: DiagramView;
  /** Called after a click in the diagram has changed the selection. */
  onPick?: (target: DiagramTarget | undefined, button: 'left' | 'right') => void;
  /** By default, clicking a train number selects its track. */
  onPickTrain?: (train: Train) => void;
  /** A line of help at the bottom of the diagram. */
  hint?: ReactNode;
}

const selectTrack = ({ station, track, trackKind }: Train): void =>
  updateDiagramLocation({ of: station, element: track, kind: trackKind });

/** The overview strip above the line, a station or its element table. It is read-only, and is also used by replay. */
export function RailwayView({ shown, onPick, onPickTrain = selectTrack, hint, ...extras }: Props): ReactNode {
  const t = useDiagramTexts();
  const territory = useTerritory();
  const diagramLocation = useDiagramLocation();
  const { ref, width, height } = useElementSize();
  const { heading, show, station, element } = shown;
  const code = heading?.code;
  const subject = show === 'line' ? undefined : heading;
  const plan = useMemo(
    () => (subject ? planOfStation(territory.stations, subject) : planOfLine(territory.stations)),
    [territory, subject],
  );
  const target = useMemo(() => station && element && { station: station.code, element }, [station, element]);
  const pickOwn = useCallback((picked: Element | undefined) => selectElement(code, picked), [code]);
  if (!heading) return <p className={styles.empty}>{t('noStations')}</p>;

  function pick(picked: DiagramTarget | undefined, button: 'left' | 'right'): void {
    selectTarget(picked);
    onPick?.(picked, button);
  }

  const views = (['line', 'station', 'table'] as const).map((value) => ({
    value,
    label: t(value),
    disabled: value === 'station' && !heading.drawing,
  }));
  const change = (to: string): void =>
    goToDiagramLocation({
      ...(diagramLocation.of ? {} : diagramLocation),
      station: code,
      show: to === 'station' ? undefined : to,
      camera: undefined,
      follow: to === 'line' ? undefined : diagramLocation.follow,
    });

  return (
    <div className={styles.view}>
      <Overview
        current={subject?.code}
        show={diagramLocation.show === 'table' ? 'table' : undefined}
        deferred={!station}
      />
      <div className={styles.head}>
        <SegmentedControl size="xs" aria-label={t('view')} data={views} value={show} onChange={change} />
        {subject ? <StationTitle heading={subject} onPick={pickOwn} /> : <h1>{territory.name}</h1>}
        {subject && <AreaHolder station={subject.code} />}
      </div>
      {subject && <UnknownNotice station={subject.code} />}
      <div ref={ref} className={styles.picture}>
        {show === 'table' ? (
          <ElementTable
            key={code}
            code={heading.code}
            selected={element}
            onPick={pickOwn}
            onPickTrain={onPickTrain}
          />
        ) : (
          width > 0 &&
          height > 0 && (
            <Diagram
              key={subject?.code}
              plan={plan}
              size={{ width: Math.ceil(width), height: Math.ceil(height) }}
              selected={target}
              onPick={pick}
              onPickTrain={onPickTrain}
              {...extras}
            />
          )
        )}
        <div role="status" className={styles.hint}>
          {hint && <p>{hint}</p>}
        </div>
      </div>
      {subject && <EquipmentRow heading={subject} onPick={pickOwn} />}
    </div>
  );
}
