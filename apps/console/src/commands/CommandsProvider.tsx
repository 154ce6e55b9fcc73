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
import { useFeed } from '../feed/FeedProvider';
import { ConfirmCommandDialog } from './ConfirmCommandDialog';
import type { CommandClient, CommandProgress } from './command-client';
import { type CommandConfirmation, type CommandIntent, confirmationsNeeded } from './command-intent';

interface Commands {
  client: CommandClient;
  /** `reminders` are the IDs of reminder tags known to apply. The server's refusal names any others. */
  sendCommand: (intent: CommandIntent, reminders?: readonly string[]) => void;
}

const Context = createContext<Commands | null>(null);

interface Props {
  client: CommandClient;
  children: ReactNode;
}

export function CommandsProvider({ client, children }: Props): ReactNode {
  const feed = useFeed();
  const [confirming, setConfirming] = useState<{ command: CommandIntent; reminders: readonly string[] }>();
  // Close the confirmation when the feed is lost: it was based on a picture that may have changed.
  useEffect(() => feed.disconnects.subscribe(() => setConfirming(undefined)), [feed]);

  const send = useCallback(
    async (intent: CommandIntent, answer?: CommandConfirmation): Promise<void> => {
      const reminders = await client.send(intent, answer);
      // Never replace a confirmation that is already open, as the operator may be about to click it.
      if (reminders.length > 0 && feed.connected)
        setConfirming((open) => open ?? { command: intent, reminders });
    },
    [feed, client],
  );
  const commands = useMemo(() => {
    const sendCommand: Commands['sendCommand'] = (intent, reminders = []) =>
      feed.connected && confirmationsNeeded(intent.action) + reminders.length > 0
        ? setConfirming({ command: intent, reminders })
        : void send(intent);
    return { client, sendCommand };
  }, [feed, client, send]);

  return (
    <Context value={commands}>
      {children}
      {confirming && (
        <ConfirmCommandDialog
          {...confirming}
          onSend={(answer) => void send(confirming.command, answer)}
          onClose={() => setConfirming(undefined)}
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

/** Returns a function that sends a command, after as many confirmations as its action needs. */
export const useSendCommand = (): Commands['sendCommand'] => useCommands().sendCommand;

export function useLatestCommands(): readonly CommandProgress[] {
  const { client } = useCommands();
  return useSyncExternalStore(client.changes.subscribe, () => client.latest);
}
