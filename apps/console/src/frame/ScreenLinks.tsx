import { Menu, OverflowList, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useLanguage } from '../language/language';
import { useActor } from '../parts/rights';
import { SCREENS } from '../screens';
import type { Screen } from '../screens/screen';
import styles from './frame.module.css';
import { useFrameTexts } from './texts';

/** As many screens as fit. The rest are in a menu, which takes the name of the one that is open. */
export function ScreenLinks({ current }: { current: Screen | undefined }): ReactNode {
  const t = useFrameTexts();
  const language = useLanguage();
  const { rights } = useActor();
  const mark = (screen: Screen): 'page' | undefined => (screen === current ? 'page' : undefined);
  return (
    <nav aria-label={t('screens')} className={styles.screens}>
      <OverflowList
        data={SCREENS.filter(({ right }) => !right || rights.includes(right))}
        getItemKey={(screen) => `${screen.name[language]} ${mark(screen)}`}
        renderItem={(screen) => (
          <Link href={screen.path} aria-current={mark(screen)}>
            {screen.name[language]}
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
                  {current && rest.includes(current) ? current.name[language] : t('more')}
                </UnstyledButton>
              </Menu.Target>
              <Menu.Dropdown>
                {rest.map((screen) => (
                  <Menu.Item
                    key={screen.path}
                    component={Link}
                    href={screen.path}
                    aria-current={mark(screen)}
                  >
                    {screen.name[language]}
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
