import { useEffect, useState } from 'react';
import { useFeed, useFeedMessages } from '../../feed/FeedProvider';
import { type TappedLink, FrameTrace, type TraceRow } from './frame-trace';

/** Taps a link and returns its live frames. The calling component must be keyed by the link. */
export function useTap(link: TappedLink): readonly TraceRow[] {
  const feed = useFeed();
  const [trace] = useState(() => new FrameTrace(link));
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
