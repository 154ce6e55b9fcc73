import { type LineName, lineStateOf, type LinkSummary, type StationStatus } from '@gwanje/contract';
import { PROFILE_TRAITS } from '@gwanje/protocol';
import { Checkbox, UnstyledButton, VisuallyHidden } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { type ComponentProps, type ReactNode, useCallback, useState } from 'react';
import { errorText } from '../../api/client';
import { FilterField } from '../../components/fields';
import { useLanguage } from '../../i18n/language';
import { wordsIn } from '../../i18n/words';
import { useStableArray, useStatuses, useTerritory } from '../../state/hooks';
import { Grid } from './Grid';
import {
  COUNTERS,
  type LineMetric,
  matchesWords,
  hasFailure,
  type LinkHeading,
  highestByLink,
} from './link-list';
import styles from './links.module.css';
import { describeCause, formatMetric, LineMark } from './StateMark';
import { getLinks, useLinks } from './queries';
import { useLinkTexts } from './texts';
import { RoundTripTrend } from './RoundTripTrend';

const ROW_PX = 28;
/** The height of the filter bar and the column headers. */
const ABOVE_ROWS_PX = 81;
const SCROLL_DEBOUNCE_MS = 120;

interface Props {
  links: readonly LinkHeading[];
  selected: LinkHeading;
  onSelect: (name: string) => void;
}

/** A row for each main and standby line. Counters are fetched only for the links in view. */
export function LineTable({ links, selected, onSelect }: Props): ReactNode {
  const t = useLinkTexts();
  const statuses = useStatuses(useTerritory().stations.map(({ code }) => code));
  const [text, setText] = useState('');
  const [troubledOnly, setTroubledOnly] = useState(false);
  const [[first, last], setRange] = useState([0, -1]);
  const onRange = useCallback((from: number, to: number) => setRange([from, to]), []);
  // The sort order is computed once for each click, so that no row moves under the pointer.
  const ranking = useMutation({
    mutationFn: async (metric: LineMetric) => highestByLink(await getLinks(), metric),
  });

  const statusesOf = ({ stations }: LinkHeading): StationStatus[] =>
    stations.flatMap(({ code }) => statuses.get(code) ?? []);
  const rankOf = ({ name }: LinkHeading): number => ranking.data?.get(name) ?? 0;
  const words = wordsIn(text);
  const troubled = links.filter((link) => hasFailure(statusesOf(link)));
  const shown = (troubledOnly ? troubled : links)
    .filter((link) => words.length === 0 || matchesWords(link, words))
    .sort((a, b) => rankOf(b) - rankOf(a));
  const rows = shown.flatMap((link) => link.lines.map((line) => ({ link, line })));
  const inView = useStableArray([...new Set(rows.slice(first, last + 1).map(({ link }) => link.name))]);
  const { links: summaries, fresh, error } = useLinks(useDebouncedValue(inView, SCROLL_DEBOUNCE_MS)[0]);
  const problem = error ?? ranking.error;

  const sortHeader = (metric: LineMetric): ComponentProps<'span'> => {
    const sorted = ranking.isSuccess && ranking.variables === metric;
    const toggle = (): void => (sorted ? ranking.reset() : ranking.mutate(metric));
    const children = (
      <UnstyledButton title={t('worstFirst')} onClick={toggle}>
        {t(metric)}
      </UnstyledButton>
    );
    return { children, 'aria-sort': sorted ? 'descending' : undefined, className: styles.number };
  };
  const titles = [t('link'), t('stations'), t('profile'), t('line'), t('state')];
  const lineCount = links.reduce((sum, { lines }) => sum + lines.length, 0);

  return (
    <section className={styles.lines} style={{ height: ABOVE_ROWS_PX + ROW_PX * Math.max(2, lineCount) }}>
      <div className={styles.bar}>
        <h1>{t('lines')}</h1>
        <FilterField size="xs" w={220} label={t('find')} value={text} onChange={setText} />
        <Checkbox
          size="xs"
          label={t('inTrouble', { number: troubled.length })}
          checked={troubledOnly}
          onChange={({ target }) => setTroubledOnly(target.checked)}
        />
        {!!problem && <span role="alert">{t(errorText(problem))}</span>}
        <small>{t('linkCount', { shown: shown.length, all: links.length })}</small>
      </div>
      <Grid
        label={t('lines')}
        className={styles.lineGrid}
        headers={[...titles, sortHeader('roundTripMs'), t('trend'), ...COUNTERS.map(sortHeader)]}
        items={rows}
        keyOf={({ link, line }) => `${line} ${link.name}`}
        cells={({ link, line }) => (
          <LineCells
            link={link}
            line={line}
            statuses={statusesOf(link)}
            summary={fresh ? summaries.find(({ name }) => name === link.name) : undefined}
          />
        )}
        rowPx={ROW_PX}
        isSelected={({ link }) => link === selected}
        onSelect={({ link }) => onSelect(link.name)}
        empty={t('noneFits')}
        order={ranking.data}
        onRange={onRange}
      />
    </section>
  );
}

interface CellProps {
  link: LinkHeading;
  line: LineName;
  statuses: StationStatus[];
  summary: LinkSummary | undefined;
}

function LineCells({ link, line, statuses, summary }: CellProps): ReactNode {
  const t = useLinkTexts();
  const language = useLanguage();
  const state = lineStateOf(line, statuses);
  const { reading, address } = summary?.lines.find((each) => each.line === line) ?? {};
  const lost = statuses.filter(({ live }) => !live);
  const which = lost.length < statuses.length ? `${lost.map(({ code }) => code).join(', ')}: ` : '';
  const why = line === 'main' && lost[0] ? which + describeCause(lost[0], language) : undefined;
  const names = link.stations.map(({ name }) => name).join(', ');
  return (
    <>
      <strong role="rowheader" title={link.name}>
        {line === 'main' ? (
          link.name
        ) : (
          <VisuallyHidden pos="static" display="block">
            {link.name}
          </VisuallyHidden>
        )}
      </strong>
      <span role="gridcell" title={names}>
        {line === 'main' && names}
      </span>
      <span role="gridcell" className={styles.quiet}>
        {line === 'main' && t(PROFILE_TRAITS[link.profile].name)}
      </span>
      <span role="gridcell" title={address} className={styles.quiet}>
        {t(line)}
      </span>
      <span role="gridcell" title={why}>
        <LineMark state={state} /> <small className={styles.unknown}>{why}</small>
      </span>
      <span role="gridcell" className={styles.number}>
        {formatMetric('roundTripMs', reading, state)}
      </span>
      <span role="gridcell">{reading && <RoundTripTrend means={reading.trend} />}</span>
      {COUNTERS.map((counter) => (
        <span key={counter} role="gridcell" className={styles.number} data-zero={!reading?.[counter]}>
          {formatMetric(counter, reading, state)}
        </span>
      ))}
    </>
  );
}
