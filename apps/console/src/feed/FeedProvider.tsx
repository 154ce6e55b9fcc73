import { FEED_PATH, type ServerMessage } from '@gwanje/contract';
import {
  createContext,
  type ReactNode,
  useContext,
  useEffect,
  useEffectEvent,
  useState,
  useSyncExternalStore,
} from 'react';
import { checkLogin } from '../api/query-client';
import { LiveFeed } from './live-feed';

const Context = createContext<LiveFeed | null>(null);

const openSocket = (): WebSocket => new WebSocket(location.origin.replace(/^http/, 'ws') + FEED_PATH);

export function FeedProvider({ children }: { children: ReactNode }): ReactNode {
  const [feed] = useState(() => new LiveFeed(openSocket));
  useEffect(() => {
    const reconnect = (): void => feed.connection.reconnect();
    // A browser does not report why a handshake failed, so ask the server whether the login has ended.
    const unsubscribe = feed.disconnects.subscribe(checkLogin);
    addEventListener('offline', reconnect);
    feed.connection.open();
    return () => {
      unsubscribe();
      removeEventListener('offline', reconnect);
      feed.connection.close();
    };
  }, [feed]);
  return <Context value={feed}>{children}</Context>;
}

export function useFeed(): LiveFeed {
  const feed = useContext(Context);
  if (!feed) throw new Error('There is no FeedProvider above this component');
  return feed;
}

export function useConnected(): boolean {
  const feed = useFeed();
  return useSyncExternalStore(feed.subscribe, () => feed.connected);
}

/** Calls the listener with every feed message. Each new connection starts afresh with `hello`. */
export function useFeedMessages(listener: (message: ServerMessage) => void): void {
  const feed = useFeed();
  const handleMessage = useEffectEvent(listener);
  useEffect(() => feed.messages.subscribe((message) => handleMessage(message)), [feed]);
}
