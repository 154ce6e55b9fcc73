import {
  createContext,
  type ReactNode,
  useCallback,
  useContext,
  useEffect,
  useMemo,
  useState,
  useSyncExternalStore,
} from 'react';
import { useFeed } from '../live/context';
import { Confirmation } from './Confirmation';
import type { Desk, Progress } from './desk';
import { type Answer, type Order, timesAsked } from './order';

interface Commands {
  desk: Desk;
  /** `reminders` are the IDs of those that are known to stand on it. The server names any others. */
  give: (order: Order, reminders?: readonly string[]) => void;
}

const Context = createContext<Commands | null>(null);

export function CommandsProvider({ desk, children }: { desk: Desk; children: ReactNode }): ReactNode {
  const feed = useFeed();
  const [asking, setAsking] = useState<{ order: Order; reminders: readonly string[] }>();
  // A question about a picture that has since been lost must not be there to answer when it returns.
  useEffect(() => feed.losses.subscribe(() => setAsking(undefined)), [feed]);

  const send = useCallback(
    async (order: Order, answer?: Answer): Promise<void> => {
      const reminders = await desk.send(order, answer);
      // A question that is open must not turn into another under the operator's hand.
      if (reminders.length > 0 && feed.connected) setAsking((open) => open ?? { order, reminders });
    },
    [feed, desk],
  );
  const commands = useMemo(() => {
    const give: Commands['give'] = (order, reminders = []) =>
      feed.connected && timesAsked(order.action) + reminders.length > 0
        ? setAsking({ order, reminders })
        : void send(order);
    return { desk, give };
  }, [feed, desk, send]);

  return (
    <Context value={commands}>
      {children}
      {asking && (
        <Confirmation
          {...asking}
          onSend={(answer) => void send(asking.order, answer)}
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
