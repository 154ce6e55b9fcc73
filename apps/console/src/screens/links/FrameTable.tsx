import { memo, type ReactNode } from 'react';
import { useTerritory } from '../../state/hooks';
import { timeOfDay } from '../../time/date-time';
import { Grid } from './Grid';
import styles from './links.module.css';
import { useLinkTexts } from './texts';
import type { TraceRow } from './frame-trace';

const ROW_PX = 24;
/** More characters than the column can show. */
const HEX_CHARACTERS = 3 * 64;

interface Props {
  rows: readonly TraceRow[];
  /** Whether several stations share the link. */
  shared: boolean;
  empty: string;
  follow: boolean;
  onStopFollowing: () => void;
  selected: TraceRow | undefined;
  onSelect: (row: TraceRow) => void;
}

export function FrameTable({ rows, shared, selected, ...rest }: Props): ReactNode {
  const t = useLinkTexts();
  const seq = { children: t('seq'), className: styles.number };
  return (
    <Grid
      {...rest}
      label={t('frames')}
      className={styles.frameGrid}
      headers={[t('time'), t('line'), t('way'), seq, t('message'), t('bytes')]}
      items={rows}
      keyOf={({ key }) => key}
      cells={(row) => <FrameCells row={row} shared={shared} />}
      rowPx={ROW_PX}
      isSelected={(row) => row === selected}
    />
  );
}

const FrameCells = memo(function FrameCells({ row, shared }: { row: TraceRow; shared: boolean }) {
  const t = useLinkTexts();
  const { timeZone } = useTerritory();
  const { at, line, direction, seq, station, name, summary, weight, repeat, afterGap, hex } = row;
  return (
    <>
      <time role="gridcell" className={styles.quiet}>
        {timeOfDay(at, timeZone)}
      </time>
      <span role="gridcell" className={styles.quiet}>
        {t(line)}
      </span>
      <span role="gridcell" title={t(direction)} className={styles.way} data-way={direction}>
        {direction === 'sent' ? 'TX →' : '← RX'}
      </span>
      <span role="gridcell" className={`${styles.number} ${styles.quiet}`}>
        {seq}
      </span>
      <span role="gridcell" className={styles.message} data-weight={weight}>
        {afterGap && <em>{t('gap')} · </em>}
        {shared && station && `${station.name} · `}
        <b>{t(name)}</b>
        {repeat && ` (${t('repeat')})`} {t(summary)}
      </span>
      <code role="gridcell" data-weight={weight}>
        {hex.slice(0, HEX_CHARACTERS)}
      </code>
    </>
  );
});
