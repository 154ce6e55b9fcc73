import { type Conflict, formatTime, trainNumberSchema } from '@gwanje/contract';
import { VisuallyHidden } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { api, errorText } from '../../api/client';
import { useConnected } from '../../feed/FeedProvider';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import common from '../../components/common.module.css';
import page from '../../components/page.module.css';
import { timeToSecond } from '../../time/date-time';
import { ConflictPanel } from './ConflictPanel';
import styles from './graph.module.css';
import { Legend } from './Legend';
import { courseOf, isInView, runKey, searchLines } from './train-lines';
import { Plot } from './Plot';
import { Printout } from './Printout';
import { useConflicts, useGraph } from './queries';
import { RunPanel } from './RunPanel';
import { createViewControls } from './view-controls';
import { useGraphTexts } from './texts';
import { GraphToolbar } from './GraphToolbar';
import { useGraphData } from './useGraphData';
import { useViewport, type RequestedView } from './useViewport';
import { periodToFetch, type AxisRange, type GraphView, clampToLine } from './view';

const viewOf = ({ time, km }: RequestedView, whole: AxisRange): GraphView => ({
  time,
  km: km ? clampToLine(km, whole) : whole,
});

const choose = (run?: string, conflict?: string): void =>
  setQueryParams({ run, conflict }, { replace: true });

export function GraphScreen(): ReactNode {
  const t = useGraphTexts();
  const connected = useConnected();
  const parameters = useQueryParams();
  const station = parameters.get('station') ?? '';
  const viewport = useViewport();
  const { graph, error, settled } = useGraph(periodToFetch(viewport.resting.time), station);
  const { list, error: listError } = useConflicts();
  const { lines, classes, hidden, toggle, colours, axes, whole } = useGraphData(graph, station !== '');
  const controls = createViewControls(viewport, whole);
  const resting = useMemo(() => viewOf(viewport.resting, whole), [viewport.resting, whole]);
  const view = viewport.requested === viewport.resting ? resting : viewOf(viewport.requested, whole);
  const { ref, width, height } = useElementSize();
  const size = useMemo(() => ({ width: Math.floor(width), height: Math.floor(height) }), [width, height]);

  const [searchText, setSearchText] = useState('');
  const sought = useDeferredValue(searchText.trim());
  const found = useMemo(() => (sought ? searchLines(lines, sought) : undefined), [lines, sought]);
  const chosen = lines.find(({ key }) => key === parameters.get('run'));
  const conflict = list?.items.find(({ id }) => id === parameters.get('conflict'));
  const marked = useMemo(() => {
    if (chosen) return [chosen];
    return conflict
      ? lines.filter(({ key }) => conflict.trains.some((train) => runKey(train) === key))
      : found;
  }, [lines, chosen, conflict, found]);

  function pickConflict(picked: Conflict): void {
    choose(undefined, picked.id === conflict?.id ? undefined : picked.id);
    controls.reveal(Date.parse(picked.at), picked.km);
  }

  /** Selects the next matching train or, if the period has none, that day's train with the typed number. */
  async function findNext(): Promise<void> {
    const matching = searchLines(lines, searchText);
    const next = matching[((chosen ? matching.indexOf(chosen) : -1) + 1) % matching.length];
    if (next) {
      choose(next.key);
      const course = courseOf(next);
      const middle = course[course.length >> 1];
      return middle && !isInView(next, view) ? controls.reveal(...middle) : undefined;
    }
    const number = trainNumberSchema.safeParse(searchText.trim()).data;
    const date = formatTime(Math.round(view.time[0]), axes.timeZone).slice(0, 10);
    const runs = number
      ? await api.get('/timetable/runs', { query: { number, date } }).catch(() => undefined)
      : undefined;
    const [run] = runs?.items ?? [];
    const start = run?.calls.map(({ arrive, depart }) => depart ?? arrive).find(Boolean);
    if (!run || !start) return;
    choose(runKey(run));
    controls.reveal(Date.parse(start));
  }

  const stale = graph && (!connected || Boolean(error));
  const notice = stale
    ? t('stale', { time: timeToSecond(graph.now, axes.timeZone) })
    : error
      ? t(errorText(error))
      : graph?.more
        ? t('tooMany', { n: graph.runs.length })
        : settled && graph?.runs.length === 0 && t('noTrains');
  const conflicts = list?.items ?? [];

  return (
    <div className={common.split}>
      <div className={page.page}>
        <VisuallyHidden component="h1">{t('graph')}</VisuallyHidden>
        <GraphToolbar
          controls={controls}
          station={station}
          searchText={searchText}
          requested={viewport.requested}
          onSearchChange={(text) => {
            setSearchText(text);
            choose();
          }}
          onFind={() => void findNext()}
        />
        <div ref={ref} className={styles.plot} aria-busy={!settled} data-stale={stale}>
          {size.width > 0 && size.height > 0 && (
            <Plot
              size={size}
              view={view}
              resting={resting}
              controls={controls}
              axes={axes}
              colours={colours}
              lines={lines}
              marked={marked}
              chosen={chosen}
              conflicts={conflicts}
              conflict={conflict}
              onChoose={(line) => choose(line?.key)}
              onConflict={pickConflict}
            />
          )}
          <div role="status" className={styles.notice}>
            {notice && <p>{notice}</p>}
          </div>
        </div>
        <footer className={styles.foot}>
          <Legend classes={classes} hidden={hidden} colours={colours} onToggle={toggle} />
          <span role="status">{found && t('found', { shown: found.length, all: lines.length })}</span>
        </footer>
      </div>
      <aside aria-label={t('panel')} tabIndex={0} className={`${page.side} ${styles.side}`}>
        {chosen && <RunPanel line={chosen} onClose={() => choose()} />}
        <ConflictPanel list={list} error={listError} chosen={conflict} onPick={pickConflict} />
      </aside>
      {graph && (
        <Printout
          view={view}
          classes={classes}
          conflicts={conflicts}
          lines={found ?? lines}
          axes={{ ...axes, now: Date.parse(graph.now) }}
        />
      )}
    </div>
  );
}
