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
import { checkLogin } from '../api/queries';
import { Feed } from './feed';

const Context = createContext<Feed | null>(null);

const openSocket = (): WebSocket => new WebSocket(location.origin.replace(/^http/, 'ws') + FEED_PATH);

export function FeedProvider({ children }: { children: ReactNode }): ReactNode {
  const [feed] = useState(() => new Feed(openSocket));
  useEffect(() => {
    const giveUp = (): void => feed.connection.giveUp();
    // A browser does not say why a handshake failed, so the server is asked whether the login has ended.
    const unsubscribe = feed.losses.subscribe(checkLogin);
    addEventListener('offline', giveUp);
    feed.connection.open();
    return () => {
      unsubscribe();
      removeEventListener('offline', giveUp);
      feed.connection.close();
    };
  }, [feed]);
  return <Context value={feed}>{children}</Context>;
}

export function useFeed(): Feed {
  const feed = useContext(Context);
  if (!feed) throw new Error('There is no FeedProvider above this component');
  return feed;
}

export function useConnected(): boolean {
  const feed = useFeed();
  return useSyncExternalStore(feed.subscribe, () => feed.connected);
}

/** Hears every message from now on. Each new connection begins with `hello`, and remembers nothing. */
export function useFeedMessages(listener: (message: ServerMessage) => void): void {
  const feed = useFeed();
  const hear = useEffectEvent(listener);
  useEffect(() => feed.messages.subscribe((message) => hear(message)), [feed]);
}
