import type { Login } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { AlarmSound } from '../alarms/AlarmSound';
import { CommandLine } from '../commands/CommandLine';
import { SCREENS } from '../screens';
import { useTerritory } from '../state/hooks';
import styles from './shell.module.css';
import { LanguageButton } from './LanguageButton';
import { ScreenLinks } from './ScreenLinks';
import { UserMenu } from './UserMenu';
import { Clock, LinkCount } from './StatusIndicators';

export function TopBar({ login }: { login: Login }): ReactNode {
  const [path] = useLocation();
  const screen = SCREENS.find((each) => each.path === path);
  const territory = useTerritory();

  return (
    <header className={styles.bar} data-past={screen?.showsPast}>
      <title>{`${territory.name} · Gwanje`}</title>
      <strong className={styles.brand}>Gwanje</strong>
      <ScreenLinks current={screen} />
      {!screen?.showsPast && <CommandLine />}
      <LinkCount />
      <LanguageButton />
      <UserMenu login={login} />
      <Clock />
      <AlarmSound />
    </header>
  );
}
