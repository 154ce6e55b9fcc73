import { FACT_TYPE_NAMES, FACT_TYPES, formatTime, UNLISTED_TYPES } from '@gwanje/contract';
import { Checkbox, Input, Menu, Popover } from '@mantine/core';
import { type ReactNode, useId } from 'react';
import { ToolButton } from '../../components/buttons';
import { PriorityField, StationField, TimeField, CommitField } from '../../components/fields';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../time/date-time';
import page from '../../components/page.module.css';
import { useSource, useStation, useTerritory } from '../../state/hooks';
import styles from './history.module.css';
import { changeSearch, searchKey, NO_SEARCH, type HistorySearch } from './search';
import { useHistoryTexts } from './texts';

const PERIODS = [
  ['minutes', 10, MINUTE_MS],
  ['hour', 1, HOUR_MS],
  ['hours', 8, HOUR_MS],
  ['hours', 24, HOUR_MS],
  ['days', 7, DAY_MS],
  ['days', 30, DAY_MS],
] as const;

export function Filters({ search, children }: { search: HistorySearch; children: ReactNode }): ReactNode {
  const t = useHistoryTexts();
  const source = useSource();
  const { timeZone, stations } = useTerritory();
  const list = useId();
  const station = useStation(stations.find(({ code }) => code === search.station)?.code);
  const names = [...new Set(station?.elements.map(({ name }) => name))];
  const matchCase = (typed: string): string =>
    names.includes(typed)
      ? typed
      : (names.find((name) => name.toLowerCase() === typed.toLowerCase()) ?? typed);

  return (
    <div role="search" className={page.tools}>
      <TimeField label={t('from')} value={search.from} onChange={(from) => changeSearch({ from })} />
      <TimeField label={t('to')} end value={search.to} onChange={(to) => changeSearch({ to })} />
      <Menu position="bottom-start" withinPortal={false} withInitialFocusPlaceholder={false}>
        <Menu.Target>
          <ToolButton px={10}>{t('period')}</ToolButton>
        </Menu.Target>
        <Menu.Dropdown>
          {PERIODS.map(([unit, n, ms]) => (
            <Menu.Item
              key={n * ms}
              onClick={() => changeSearch({ from: formatTime(source.now() - n * ms, timeZone), to: '' })}
            >
              {t(unit, { n })}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      <StationField value={search.station} onChange={(station) => changeSearch({ station })} />
      <CommitField
        w={104}
        label={t('element')}
        list={list}
        value={search.element}
        onChange={(typed) => changeSearch({ element: matchCase(typed), kind: '' })}
      />
      <datalist id={list}>
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <TypeField chosen={search.type} />
      <PriorityField value={search.priority} onChange={(priority) => changeSearch({ priority })} />
      <CommitField w={88} label={t('user')} value={search.user} onChange={(user) => changeSearch({ user })} />
      <CommitField
        w={72}
        label={t('train')}
        value={search.train}
        onChange={(train) => changeSearch({ train: train.toUpperCase() })}
      />
      <ToolButton px={10} disabled={searchKey(search) === ''} onClick={() => changeSearch(NO_SEARCH)}>
        {t('clear')}
      </ToolButton>
      <div className={page.alignEnd}>{children}</div>
    </div>
  );
}

function TypeField({ chosen }: { chosen: string[] }): ReactNode {
  const t = useHistoryTexts();
  const id = useId();
  const isChosen = (type: string): boolean => chosen.includes(type);
  const types = FACT_TYPES.filter((type) => isChosen(type) || !UNLISTED_TYPES.includes(type));
  const [first, ...others] = types.filter(isChosen).map((type) => t(FACT_TYPE_NAMES[type]));
  return (
    <Input.Wrapper size="xs" w={124} id={id} label={t('type')}>
      <Popover position="bottom-start" withinPortal={false} trapFocus returnFocus>
        <Popover.Target>
          <Input id={id} component="button" size="xs" pointer className={styles.typeButton}>
            {!first ? t('allTypes') : others.length > 0 ? t('someTypes', { first, n: others.length }) : first}
          </Input>
        </Popover.Target>
        <Popover.Dropdown aria-labelledby={id} className={styles.types}>
          {types.map((type) => (
            <Checkbox
              key={type}
              size="xs"
              label={t(FACT_TYPE_NAMES[type])}
              checked={isChosen(type)}
              onChange={({ target }) =>
                changeSearch({
                  type: target.checked ? [...chosen, type] : chosen.filter((each) => each !== type),
                })
              }
            />
          ))}
        </Popover.Dropdown>
      </Popover>
    </Input.Wrapper>
  );
}
