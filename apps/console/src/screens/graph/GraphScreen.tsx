import { type Conflict, formatTime, type RunList, trainNumberSchema } from '@gwanje/contract';
import { VisuallyHidden } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { get, textOf } from '../../api/client';
import { useLanguage } from '../../language/language';
import { toTheSecond } from '../../language/time';
import { useConnected } from '../../live/context';
import { setParameters, useParameters } from '../../parts/address';
import desk from '../../parts/desk.module.css';
import page from '../../parts/page.module.css';
import { ConflictPanel } from './ConflictPanel';
import styles from './graph.module.css';
import { Legend } from './Legend';
import { courseOf, isInView, keyOf, search } from './lines';
import { Plot } from './Plot';
import { Printout } from './Printout';
import { useConflicts, useGraph } from './queries';
import { RunPanel } from './RunPanel';
import { steeringOf } from './steering';
import { useGraphTexts } from './texts';
import { Tools } from './Tools';
import { useTraffic } from './useTraffic';
import { useViewpoint, type Wish } from './useViewpoint';
import { periodToRead, type Range, type View, within } from './view';

const viewOf = ({ time, km }: Wish, whole: Range): View => ({ time, km: km ? within(km, whole) : whole });

const choose = (run?: string, conflict?: string): void => setParameters({ run, conflict }, { replace: true });

export function GraphScreen(): ReactNode {
  const t = useGraphTexts();
  const language = useLanguage();
  const connected = useConnected();
  const parameters = useParameters();
  const station = parameters.get('station') ?? '';
  const viewpoint = useViewpoint();
  const { graph, error, settled } = useGraph(periodToRead(viewpoint.resting.time), station);
  const { list, error: listError } = useConflicts();
  const { lines, classes, hidden, toggle, inks, axes, whole } = useTraffic(graph, station !== '');
  const steering = steeringOf(viewpoint, whole);
  const resting = useMemo(() => viewOf(viewpoint.resting, whole), [viewpoint.resting, whole]);
  const view = viewpoint.wish === viewpoint.resting ? resting : viewOf(viewpoint.wish, whole);
  const { ref, width, height } = useElementSize();
  const size = useMemo(() => ({ width: Math.floor(width), height: Math.floor(height) }), [width, height]);

  const [sought, setSought] = useState('');
  const words = useDeferredValue(sought.trim());
  const found = useMemo(() => (words ? search(lines, words) : undefined), [lines, words]);
  const chosen = lines.find(({ key }) => key === parameters.get('run'));
  const conflict = list?.items.find(({ id }) => id === parameters.get('conflict'));
  const marked = useMemo(() => {
    if (chosen) return [chosen];
    return conflict
      ? lines.filter(({ key }) => conflict.trains.some((train) => keyOf(train) === key))
      : found;
  }, [lines, chosen, conflict, found]);

  function pickConflict(picked: Conflict): void {
    choose(undefined, picked.id === conflict?.id ? undefined : picked.id);
    steering.reveal(Date.parse(picked.at), picked.km);
  }

  /** Goes to the next train that fits or, if the period has none, to that day's train of that number. */
  async function findNext(): Promise<void> {
    const fitting = search(lines, sought);
    const next = fitting[((chosen ? fitting.indexOf(chosen) : -1) + 1) % fitting.length];
    if (next) {
      choose(next.key);
      const course = courseOf(next);
      const middle = course[course.length >> 1];
      return middle && !isInView(next, view) ? steering.reveal(...middle) : undefined;
    }
    const number = trainNumberSchema.safeParse(sought.trim()).data;
    const date = formatTime(Math.round(view.time[0]), axes.timeZone).slice(0, 10);
    const runs = number
      ? await get<RunList>('/timetable/runs', { number, date }).catch(() => undefined)
      : undefined;
    const [run] = runs?.items ?? [];
    const start = run?.calls.map(({ arrive, depart }) => depart ?? arrive).find(Boolean);
    if (!run || !start) return;
    choose(keyOf(run));
    steering.reveal(Date.parse(start));
  }

  const stale = graph && (!connected || Boolean(error));
  const notice = stale
    ? t('stale', { time: toTheSecond(graph.now, axes.timeZone) })
    : error
      ? textOf(error)[language]
      : graph?.more
        ? t('tooMany', { n: graph.runs.length })
        : settled && graph?.runs.length === 0 && t('noTrains');
  const conflicts = list?.items ?? [];

  return (
    <div className={desk.desk}>
      <div className={page.page}>
        <VisuallyHidden component="h1">{t('graph')}</VisuallyHidden>
        <Tools
          {...{ steering, station, sought }}
          wish={viewpoint.wish}
          onSeek={(text) => {
            setSought(text);
            choose();
          }}
          onFind={() => void findNext()}
        />
        <div ref={ref} className={styles.plot} aria-busy={!settled} data-stale={stale}>
          {size.width > 0 && size.height > 0 && (
            <Plot
              {...{ size, view, resting, steering, axes, inks, lines, marked, chosen, conflicts, conflict }}
              onChoose={(line) => choose(line?.key)}
              onConflict={pickConflict}
            />
          )}
          <div role="status" className={styles.notice}>
            {notice && <p>{notice}</p>}
          </div>
        </div>
        <footer className={styles.foot}>
          <Legend {...{ classes, hidden, inks }} onToggle={toggle} />
          <span role="status">{found && t('found', { shown: found.length, all: lines.length })}</span>
        </footer>
      </div>
      <aside aria-label={t('panel')} tabIndex={0} className={`${page.side} ${styles.side}`}>
        {chosen && <RunPanel line={chosen} onClose={() => choose()} />}
        <ConflictPanel list={list} error={listError} chosen={conflict} onPick={pickConflict} />
      </aside>
      {graph && (
        <Printout
          {...{ view, classes, conflicts }}
          lines={found ?? lines}
          axes={{ ...axes, now: Date.parse(graph.now) }}
        />
      )}
    </div>
  );
}
