import type { Login } from '@gwanje/contract';
import { Menu, UnstyledButton } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { AlarmSound } from '../alarms/AlarmSound';
import { post, textOf } from '../api/client';
import { setLogin } from '../api/queries';
import { CommandLine } from '../commands/CommandLine';
import { useLanguage } from '../language/language';
import { SCREENS } from '../screens';
import { useTerritory } from '../source/context';
import styles from './frame.module.css';
import { LanguageButton } from './LanguageButton';
import { ScreenLinks } from './ScreenLinks';
import { useFrameTexts } from './texts';
import { Clock, LinkCount } from './Vitals';

export function TopBar({ login }: { login: Login }): ReactNode {
  const t = useFrameTexts();
  const language = useLanguage();
  const [path] = useLocation();
  const screen = SCREENS.find((each) => each.path === path);
  const territory = useTerritory();
  const logOut = useMutation({ mutationFn: () => post('/logout'), onSuccess: () => setLogin(null) });

  return (
    <header className={styles.bar} data-past={screen?.showsPast}>
      <title>{`${territory.name} · Gwanje`}</title>
      <strong className={styles.brand}>Gwanje</strong>
      <ScreenLinks current={screen} />
      {!screen?.showsPast && <CommandLine />}
      <LinkCount />
      <LanguageButton />
      <Menu position="bottom-end" closeOnItemClick={false}>
        <Menu.Target>
          <UnstyledButton className={styles.user}>
            {login.username}
            <span> · {territory.name}</span>
          </UnstyledButton>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => logOut.mutate()}>{t('logOut')}</Menu.Item>
          {logOut.error && <Menu.Label role="alert">{textOf(logOut.error)[language]}</Menu.Label>}
        </Menu.Dropdown>
      </Menu>
      <Clock />
      <AlarmSound />
    </header>
  );
}
