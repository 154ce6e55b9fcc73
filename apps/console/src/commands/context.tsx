import {
  createContext,
  type ReactNode,
  useContext,
  useEffect,
  useMemo,
  useState,
  useSyncExternalStore,
} from 'react';
import { useFeed } from '../live/context';
import { Confirmation } from './Confirmation';
import type { Desk, Progress } from './desk';
import { type Order, timesAsked } from './order';

interface Commands {
  desk: Desk;
  give: (order: Order) => void;
}

const Context = createContext<Commands | null>(null);

export function CommandsProvider({ desk, children }: { desk: Desk; children: ReactNode }): ReactNode {
  const feed = useFeed();
  const [asking, setAsking] = useState<Order>();
  // A question about a picture that has since been lost must not be there to answer when it returns.
  useEffect(() => feed.losses.subscribe(() => setAsking(undefined)), [feed]);

  const commands = useMemo(() => {
    const give = (order: Order): void =>
      feed.connected && timesAsked(order.action) > 0 ? setAsking(order) : void desk.send(order);
    return { desk, give };
  }, [feed, desk]);

  return (
    <Context value={commands}>
      {children}
      {asking && (
        <Confirmation
          order={asking}
          onSend={(reason) => void desk.send(asking, reason)}
          onClose={() => setAsking(undefined)}
        />
      )}
    </Context>
  );
}

function useCommands(): Commands {
  const commands = useContext(Context);
  if (!commands) throw new Error('There is no CommandsProvider above this component');
  return commands;
}

/** Gives an order, after asking as many times as its action needs. */
export const useGive = (): Commands['give'] => useCommands().give;

export function useLatestCommands(): readonly Progress[] {
  const { desk } = useCommands();
  return useSyncExternalStore(desk.changes.subscribe, () => desk.latest);
}
