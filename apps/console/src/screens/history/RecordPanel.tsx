import { FACT_TYPE_NAMES, type HistoryItem, LINE_TITLES, type TracedFrame } from '@gwanje/contract';
import { describeBits, describeLdtsBits, describeState, hexByte } from '@gwanje/protocol';
import { Button, CloseButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { PriorityMark } from '../../alarms/PriorityMark';
import { TextLink } from '../../components/buttons';
import { elementUrl } from '../../diagram/diagram-location';
import { BitTable } from '../../diagram/ElementDetails';
import { useStationName, useTerritory } from '../../state/hooks';
import { historyUrl, replayUrl } from '../../navigation/urls';
import page from '../../components/page.module.css';
import { timeOfDay } from '../../time/date-time';
import styles from './history.module.css';
import { useHistoryTexts } from './texts';

export function RecordPanel({ item, onClose }: { item: HistoryItem; onClose: () => void }): ReactNode {
  const t = useHistoryTexts();
  const nameOf = useStationName();
  const { seq, at, type, station, element, kind, user, priority, text } = item;
  const about = [t(FACT_TYPE_NAMES[type]), nameOf(station), user, t('number', { seq })];
  return (
    <aside aria-label={t('record')} tabIndex={0} className={`${page.side} ${styles.record}`}>
      <CloseButton aria-label={t('close')} className={styles.close} onClick={onClose} />
      <h2>{t(text)}</h2>
      <p>
        <time dateTime={at}>{at.replace('T', ' ').replace(/[+-][\d:]+$/, ' $&')}</time>
        {priority && <PriorityMark priority={priority} />}
      </p>
      <small>{about.filter(Boolean).join(' · ')}</small>
      <div className={styles.related}>
        <Button component={Link} size="xs" href={replayUrl(item, at, seq)}>
          {t('replayMoment')}
        </Button>
        <TextLink href={historyUrl({}, { row: seq })}>{t('around')}</TextLink>
        {station && element && (
          <TextLink href={historyUrl(item, { row: seq })}>{t('itsTimeline', { element })}</TextLink>
        )}
        {station && <TextLink href={elementUrl({ station, element, kind })}>{t('onDiagram')}</TextLink>}
      </div>
      <Bytes item={item} />
      <details>
        <summary>{t('whole')}</summary>
        <pre>{JSON.stringify(item, null, 2)}</pre>
      </details>
    </aside>
  );
}

function Bytes({ item }: { item: HistoryItem }): ReactNode {
  const t = useHistoryTexts();
  const { timeZone } = useTerritory();
  const { type, kind, raw, hex, previous } = item;
  const frames = (item.frames ?? []) as TracedFrame[];
  const bits =
    raw === null ? [] : kind ? describeBits(kind, raw) : type === 'ldts' ? describeLdtsBits(raw) : [];
  const changed = typeof previous === 'number' && raw !== null ? previous ^ raw : 0;
  return (
    <>
      {hex && (
        <section>
          <h3>{t('bytes')}</h3>
          <code>{raw === null ? hex : `0x${hex} = ${raw.toString(2).padStart(8, '0')}`}</code>
          {kind && typeof previous === 'number' && (
            <small>{t('before', { hex: hexByte(previous), state: t(describeState(kind, previous)) })}</small>
          )}
          {bits.length > 0 && <BitTable label={t('bytes')} bits={bits} changed={changed} />}
        </section>
      )}
      {frames.length > 0 && (
        <section>
          <h3>{t('frames')}</h3>
          {frames.map(({ at, line, direction, hex, ok }, index) => (
            <div key={index} data-fault={!ok}>
              <small>{`${timeOfDay(at, timeZone)} · ${t(LINE_TITLES[line])} · ${t(direction)}${ok ? '' : ' ✕'}`}</small>
              <code>{hex}</code>
            </div>
          ))}
        </section>
      )}
    </>
  );
}
