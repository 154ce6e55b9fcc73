import { describeBits, describeState, hexByte, KIND_NAMES } from '@gwanje/protocol';
import { type Element, isSignal, type Station } from '@gwanje/territory';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { describeAdvice } from '@gwanje/contract';
import { api, errorText } from '../api/client';
import { TextLink } from '../components/buttons';
import { useLanguage } from '../i18n/language';
import { historyUrl } from '../navigation/urls';
import { useEntries, useReading, useSource, useTerritory } from '../state/hooks';
import { timeOfDay } from '../time/date-time';
import styles from './details.module.css';
import { unknownReason } from './symbols/notes';
import { useDiagramTexts } from './texts';

const RECENT_CHANGES = 6;
/** Polled, as the journal is written in batches and an element can change and change back between renders. */
const REFRESH_MS = 3000;

interface Props {
  station: Station;
  element: Element;
}

export function ElementHeading({ station, element }: Props): ReactNode {
  const t = useDiagramTexts();
  const reading = useReading(station.code);
  const { id, kind, name } = element;
  const raw = reading.raw(id);
  const role = isSignal(element) && element.role;
  return (
    <header className={styles.heading}>
      <h2>
        {role ? t(`${role}Signal`) : t(KIND_NAMES[kind])} {name}
      </h2>
      <p role="status" data-unknown={raw === null}>
        {t(raw === null ? unknownReason(reading.status) : describeState(kind, raw))}
      </p>
      {raw !== null && <TodsAdviceText station={station.code} id={id} />}
      <small>
        {station.name} · ID {id}
        {raw !== null && ` · 0x${hexByte(raw)}`}
      </small>
    </header>
  );
}

interface BitTableProps {
  label: string;
  bits: ReturnType<typeof describeBits>;
  /** A mask of the bits to show as a change, such as 0→1. */
  changed?: number;
}

export function BitTable({ label, bits, changed = 0 }: BitTableProps): ReactNode {
  const language = useLanguage();
  return (
    <table aria-label={label} className={styles.bits}>
      <tbody>
        {bits.map(({ bit, mnemonic, value, on, fault, text }) => (
          <tr key={bit} data-on={on} data-fault={fault}>
            <td>{bit}</td>
            <th scope="row">{mnemonic}</th>
            <td>{(changed >> bit) & 1 ? `${1 - value}→${value}` : value}</td>
            <td>{text[language]}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function RawBits({ station, element }: Props): ReactNode {
  const t = useDiagramTexts();
  const raw = useReading(station.code).raw(element.id);
  if (raw === null) return null;
  return (
    <section>
      <h3>{t('bits')}</h3>
      <BitTable label={t('bits')} bits={describeBits(element.kind, raw)} />
    </section>
  );
}

/** Lists changes only up to the source's time, so that a replay shows nothing that came later. */
export function RecentChanges({ station, element }: Props): ReactNode {
  const t = useDiagramTexts();
  const source = useSource();
  const { timeZone } = useTerritory();
  const { id, kind, name } = element;
  const raw = useReading(station.code).raw(id);
  const subject = { station: station.code, element: name, kind };
  const { data, error } = useQuery({
    queryKey: ['changes', station.code, id, raw],
    queryFn: () => {
      const to = new Date(source.now()).toISOString();

      return api.get('/history', { query: { ...subject, type: ['indication'], to, limit: RECENT_CHANGES } });
    },
    placeholderData: keepPreviousData,
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  });
  return (
    <section className={styles.changes}>
      <h3>{t('recent')}</h3>
      {error && <p>{t(errorText(error))}</p>}
      {data?.items.length === 0 && <p>{t('noChanges')}</p>}
      <ol aria-label={t('recent')}>
        {data?.items.map(({ seq, at, raw }) => (
          <li key={seq}>
            <time dateTime={at} title={at}>
              {timeOfDay(at, timeZone)}
            </time>{' '}
            <span>{raw !== null && t(describeState(kind, raw))}</span>
          </li>
        ))}
      </ol>
      <TextLink href={historyUrl(subject)}>{t('timeline')}</TextLink>
    </section>
  );
}

function TodsAdviceText({ station, id }: { station: string; id: number }): ReactNode {
  const language = useLanguage();
  const advice = useEntries('tods').find((each) => each.station === station && each.trackId === id);
  return advice && <p>TODS: {describeAdvice(advice)[language]}</p>;
}
