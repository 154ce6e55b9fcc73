import { Menu, OverflowList, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useActor } from '../auth/rights';
import { type ScreenDefinition, SCREENS } from '../screens';
import styles from './shell.module.css';
import { useShellTexts } from './texts';

/** Links to as many screens as fit. The rest go in a menu, which is labelled with the current screen if it has it. */
export function ScreenLinks({ current }: { current: ScreenDefinition | undefined }): ReactNode {
  const t = useShellTexts();
  const { rights } = useActor();
  const mark = (screen: ScreenDefinition): 'page' | undefined => (screen === current ? 'page' : undefined);
  return (
    <nav aria-label={t('screens')} className={styles.screens}>
      <OverflowList
        data={SCREENS.filter(({ right }) => !right || rights.includes(right))}
        getItemKey={(screen) => `${t(screen.name)} ${mark(screen)}`}
        renderItem={(screen) => (
          <Link href={screen.path} aria-current={mark(screen)}>
            {t(screen.name)}
            {screen.Badge && <screen.Badge />}
          </Link>
        )}
        renderOverflow={(rest) => (
          <div>
            <Menu position="bottom-start" withinPortal={false} withInitialFocusPlaceholder={false}>
              <Menu.Target>
                <UnstyledButton
                  className={styles.more}
                  aria-current={current && rest.includes(current) ? 'page' : undefined}
                >
                  {current && rest.includes(current) ? t(current.name) : t('more')}
                </UnstyledButton>
              </Menu.Target>
              <Menu.Dropdown>
                {rest.map((each) => (
                  <Menu.Item key={each.path} component={Link} href={each.path} aria-current={mark(each)}>
                    {t(each.name)}
                  </Menu.Item>
                ))}
              </Menu.Dropdown>
            </Menu>
          </div>
        )}
      />
    </nav>
  );
}
