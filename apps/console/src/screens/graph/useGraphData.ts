import type { TrainGraph } from '@gwanje/contract';
import { useMemo, useState } from 'react';
import { useStableArray, useStationName, useTerritory } from '../../state/hooks';
import { type GraphColours, graphColours } from './graph-colours';
import { type TrainLine, toTrainLines } from './train-lines';
import type { GraphAxes } from './paint-axes';
import { type AxisRange, wholeLine } from './view';

interface GraphData {
  /** The lines of the classes that are not hidden. */
  lines: readonly TrainLine[];
  classes: readonly string[];
  hidden: readonly string[];
  toggle: (name: string) => void;
  colours: GraphColours;
  axes: Omit<GraphAxes, 'now'>;
  whole: AxisRange;
}

/** Prepares the server's graph for drawing. With `onlyCalled`, the axis has only stations that its trains call at. */
export function useGraphData(graph: TrainGraph | undefined, onlyCalled: boolean): GraphData {
  const nameOf = useStationName();
  const { timeZone } = useTerritory();
  const [hidden, setHidden] = useState<readonly string[]>([]);
  const all = useMemo(() => (graph ? toTrainLines(graph) : []), [graph]);
  const lines = useMemo(() => all.filter((line) => !hidden.includes(line.class)), [all, hidden]);
  const classes = useStableArray(useMemo(() => [...new Set(all.map((line) => line.class))].sort(), [all]));
  const colours = useMemo(() => graphColours(classes, 'screen'), [classes]);
  const axis = useMemo(() => {
    const calls = onlyCalled ? all.flatMap(({ run }) => run.calls) : [];
    const called = new Set(calls.map(({ station }) => station));
    const stations = graph?.stations.filter(({ code }) => called.size === 0 || called.has(code)) ?? [];
    return {
      whole: wholeLine(stations),
      axes: { timeZone, stations: stations.map(({ code, km }) => ({ name: nameOf(code), km })) },
    };
  }, [graph, all, onlyCalled, timeZone, nameOf]);
  const toggle = (name: string): void =>
    setHidden(hidden.includes(name) ? hidden.filter((each) => each !== name) : [...hidden, name]);
  return { lines, classes, hidden, toggle, colours, ...axis };
}
