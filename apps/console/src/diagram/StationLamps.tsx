import type { StationHeading } from '@gwanje/contract';
import type { Element } from '@gwanje/territory';
import type { ReactNode } from 'react';
import { useAutoStation } from '../auto/hooks';
import { useReading, useStation, useTerritory } from '../state/hooks';
import { timeToSecond } from '../time/date-time';
import styles from './diagram.module.css';
import { LampRow } from './LampRow';
import { equipmentLamps, type Lamp, modeLamps } from './symbols/lamps';
import { unknownReason } from './symbols/notes';
import { useDiagramTexts } from './texts';

const AUTO = {
  on: { tone: 'proceed', state: { en: 'automatic route setting is on', ko: '자동 진로 설정 켜짐' } },
  off: { tone: 'off', state: { en: 'automatic route setting is off', ko: '자동 진로 설정 꺼짐' } },
} as const;

interface Props {
  heading: StationHeading;
  onPick: (element: Element | undefined) => void;
}

export function StationTitle({ heading, onPick }: Props): ReactNode {
  const t = useDiagramTexts();
  const station = useStation(heading.code);
  const reading = useReading(heading.code);
  const lamps = station ? modeLamps(station, reading) : [];
  const entry = useAutoStation(heading.code);
  const auto: Lamp = reading.status.live
    ? { label: 'AUTO', ...AUTO[entry ? 'on' : 'off'] }
    : { label: 'AUTO', tone: 'unknown' };
  return (
    <div className={styles.title}>
      <h1>
        {heading.name} <small>{heading.nameEn !== heading.name && heading.nameEn}</small>
      </h1>
      <LampRow label={t('mode')} lamps={lamps.toSpliced(2, 0, auto)} onPick={onPick} />
    </div>
  );
}

export function UnknownNotice({ station }: { station: string }): ReactNode {
  const t = useDiagramTexts();
  const { timeZone } = useTerritory();
  const { status } = useReading(station);
  return (
    <div role="status" className={styles.notice}>
      {!status.live && (
        <p>
          {t(unknownReason(status))}
          {status.detail && ` (${status.detail})`}
          {status.since > 0 && ` · ${t('since', { time: timeToSecond(status.since, timeZone) })}`}
        </p>
      )}
    </div>
  );
}

export function EquipmentRow({ heading, onPick }: Props): ReactNode {
  const t = useDiagramTexts();
  const station = useStation(heading.code);
  const reading = useReading(heading.code);
  const lamps = station ? equipmentLamps(station, heading.link, reading) : [];
  return (
    <div className={styles.equipment}>
      <LampRow label={t('equipment')} lamps={lamps} onPick={onPick} />
    </div>
  );
}
