import type { Login } from '@gwanje/contract';
import { type ReactNode, useState } from 'react';
import { Redirect, Route, Switch, useLocation } from 'wouter';
import { CommandsProvider } from '../commands/context';
import { Desk } from '../commands/desk';
import { useConnected, useFeed, useFeedMessages } from '../live/context';
import { OnlyWith } from '../parts/Allowed';
import { SCREENS } from '../screens';
import { SourceProvider } from '../source/context';
import { FaultBoundary } from './FaultBoundary';
import styles from './frame.module.css';
import { Notices } from './Notices';
import { useFrameTexts } from './texts';
import { TopBar } from './TopBar';

export function Frame({ login }: { login: Login }): ReactNode {
  const t = useFrameTexts();
  const connected = useConnected();
  const [path] = useLocation();
  const feed = useFeed();
  // Here, as the latest commands come with the first message, before the territory has been read.
  const [desk] = useState(() => new Desk(feed));
  useFeedMessages((message) => desk.hear(message));
  return (
    <>
      <SourceProvider source={feed} waiting={<Waiting />}>
        <CommandsProvider desk={desk}>
          <div className={styles.frame}>
            <TopBar login={login} />
            {!connected && (
              <div role="alert" className={styles.disconnected}>
                {t('disconnected')}
              </div>
            )}
            <main className={styles.screen}>
              <FaultBoundary key={path}>
                <Switch>
                  {SCREENS.map(({ path, right, Component }) => (
                    <Route key={path} path={path}>
                      <OnlyWith right={right}>
                        <Component />
                      </OnlyWith>
                    </Route>
                  ))}
                  <Redirect to="/" replace />
                </Switch>
              </FaultBoundary>
            </main>
          </div>
        </CommandsProvider>
      </SourceProvider>
      <Notices />
    </>
  );
}

export function Waiting(): ReactNode {
  const t = useFrameTexts();
  return (
    <div role="status" className={styles.centred}>
      {t('connecting')}
    </div>
  );
}
