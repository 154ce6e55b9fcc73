import type { Login } from '@gwanje/contract';
import { type ReactNode, useState } from 'react';
import { Redirect, Route, Switch, useLocation } from 'wouter';
import { CommandsProvider } from '../commands/CommandsProvider';
import { CommandClient } from '../commands/command-client';
import { useConnected, useFeed, useFeedMessages } from '../feed/FeedProvider';
import { HiddenWithout } from '../auth/RequireRight';
import { SCREENS } from '../screens';
import { SourceProvider } from '../state/SourceProvider';
import { ErrorBoundary } from './ErrorBoundary';
import styles from './shell.module.css';
import { Notices } from './Notices';
import { useShellTexts } from './texts';
import { TopBar } from './TopBar';

export function Shell({ login }: { login: Login }): ReactNode {
  const t = useShellTexts();
  const connected = useConnected();
  const [path] = useLocation();
  const feed = useFeed();
  // Created here because the feed's first message lists the latest commands, before the territory has loaded.
  const [commandClient] = useState(() => new CommandClient(feed));
  useFeedMessages((message) => commandClient.handleMessage(message));
  return (
    <>
      <SourceProvider source={feed} fallback={<Connecting />}>
        <CommandsProvider client={commandClient}>
          <div className={styles.frame}>
            <TopBar login={login} />
            {!connected && (
              <div role="alert" className={styles.disconnected}>
                {t('disconnected')}
              </div>
            )}
            <main className={styles.screen}>
              <ErrorBoundary key={path}>
                <Switch>
                  {SCREENS.map(({ path, right, Component }) => (
                    <Route key={path} path={path}>
                      <HiddenWithout right={right}>
                        <Component />
                      </HiddenWithout>
                    </Route>
                  ))}
                  <Redirect to="/" replace />
                </Switch>
              </ErrorBoundary>
            </main>
          </div>
        </CommandsProvider>
      </SourceProvider>
      <Notices />
    </>
  );
}

export function Connecting(): ReactNode {
  const t = useShellTexts();
  return (
    <div role="status" className={styles.centred}>
      {t('connecting')}
    </div>
  );
}
