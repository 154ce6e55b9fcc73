import type { Graph } from '@gwanje/contract';
import { useMemo, useState } from 'react';
import { useStationName } from '../../parts/useStationName';
import { useTerritory } from '../../source/context';
import { useSteady } from '../../source/hooks';
import { type Inks, inksFor } from './inks';
import { type Line, linesOf } from './lines';
import type { Axes } from './paint-axes';
import { type Range, wholeLine } from './view';

export interface Traffic {
  /** Of the classes that are shown. */
  lines: readonly Line[];
  classes: readonly string[];
  hidden: readonly string[];
  toggle: (name: string) => void;
  inks: Inks;
  axes: Omit<Axes, 'now'>;
  whole: Range;
}

/** The server's graph, made ready to draw. With `onlyCalled`, the axis has only the stations that its trains call at. */
export function useTraffic(graph: Graph | undefined, onlyCalled: boolean): Traffic {
  const nameOf = useStationName();
  const { timeZone } = useTerritory();
  const [hidden, setHidden] = useState<readonly string[]>([]);
  const all = useMemo(() => (graph ? linesOf(graph) : []), [graph]);
  const lines = useMemo(() => all.filter((line) => !hidden.includes(line.class)), [all, hidden]);
  const classes = useSteady(useMemo(() => [...new Set(all.map((line) => line.class))].sort(), [all]));
  const inks = useMemo(() => inksFor(classes, 'screen'), [classes]);
  const axis = useMemo(() => {
    const called = new Set(
      onlyCalled ? all.flatMap(({ run }) => run.calls.map(({ station }) => station)) : [],
    );
    const stations = graph?.stations.filter(({ code }) => called.size === 0 || called.has(code)) ?? [];
    return {
      whole: wholeLine(stations),
      axes: { timeZone, stations: stations.map(({ code, km }) => ({ name: nameOf(code), km })) },
    };
  }, [graph, all, onlyCalled, timeZone, nameOf]);
  const toggle = (name: string): void =>
    setHidden(hidden.includes(name) ? hidden.filter((each) => each !== name) : [...hidden, name]);
  return { lines, classes, hidden, toggle, inks, ...axis };
}
