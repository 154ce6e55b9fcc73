import { useEffect, useState } from 'react';
import { useFeed, useFeedMessages } from '../../live/context';
import { type Tapped, Trace, type TraceRow } from './trace';

/** A link's frames as they pass. The component is keyed by its link. */
export function useTap(link: Tapped): readonly TraceRow[] {
  const feed = useFeed();
  const [trace] = useState(() => new Trace(link));
  const [rows, setRows] = useState(trace.rows);
  const { name } = link;
  useEffect(() => {
    feed.send({ event: 'tap', data: { link: name } });
    return () => feed.send({ event: 'tap', data: { link: null } });
  }, [feed, name]);
  useFeedMessages((message) => {
    if (message.event === 'hello') {
      trace.interrupt();
      feed.send({ event: 'tap', data: { link: name } });
    }
    if (message.event === 'frames' && message.data.link === name)
      setRows(trace.add(message.data.frames).rows);
  });
  return rows;
}
