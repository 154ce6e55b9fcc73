import { describeBits, describeState, hexByte, KIND_NAMES } from '@gwanje/protocol';
import { type Element, isSignal, type Station } from '@gwanje/territory';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, errorText } from '../api/client';
import { useLanguage } from '../i18n/language';
import { timeOfDay } from '../time/time-of-day';
import { historyUrl } from '../navigation/urls';
import page from '../components/page.module.css';
import { useSource, useTerritory } from '../state/SourceProvider';
import { useReading } from '../state/hooks';
import styles from './details.module.css';
import { unknownReason } from './symbols/notes';
import { useDiagramTexts } from './texts';
import { TodsAdviceText } from './TodsAdviceText';

const RECENT_CHANGES = 6;
/** Polled, as the journal is written in batches and an element can change and change back between renders. */
const REFRESH_MS = 3000;

interface Props {
  station: Station;
  element: Element;
}

export function ElementHeading({ station, element }: Props): ReactNode {
  const t = useDiagramTexts();
  const language = useLanguage();
  const reading = useReading(station.code);
  const { id, kind, name } = element;
  const raw = reading.raw(id);
  const role = isSignal(element) && element.role;
  return (
    <header className={styles.heading}>
      <h2>
        {role ? t(`${role}Signal`) : KIND_NAMES[kind][language]} {name}
      </h2>
      <p role="status" data-unknown={raw === null}>
        {(raw === null ? unknownReason(reading.status) : describeState(kind, raw))[language]}
      </p>
      {raw !== null && <TodsAdviceText station={station.code} id={id} />}
      <small>
        {station.name} · ID {id}
        {raw !== null && ` · 0x${hexByte(raw)}`}
      </small>
    </header>
  );
}

export function RawBits({ station, element }: Props): ReactNode {
  const t = useDiagramTexts();
  const language = useLanguage();
  const raw = useReading(station.code).raw(element.id);
  if (raw === null) return null;
  return (
    <section>
      <h3>{t('bits')}</h3>
      <table aria-label={t('bits')} className={styles.bits}>
        <tbody>
          {describeBits(element.kind, raw).map(({ bit, mnemonic, value, on, fault, text }) => (
            <tr key={bit} data-on={on} data-fault={fault}>
              <td>{bit}</td>
              <th scope="row">{mnemonic}</th>
              <td>{value}</td>
              <td>{text[language]}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

/** Lists changes only up to the source's time, so that a replay shows nothing that came later. */
export function RecentChanges({ station, element }: Props): ReactNode {
  const t = useDiagramTexts();
  const language = useLanguage();
  const source = useSource();
  const { timeZone } = useTerritory();
  const { id, kind, name } = element;
  const raw = useReading(station.code).raw(id);
  const { data, error } = useQuery({
    queryKey: ['changes', station.code, id, raw],
    queryFn: () => {
      const to = new Date(source.now()).toISOString();
      return api.get('/history', {
        query: {
          station: station.code,
          element: name,
          kind,
          type: ['indication'],
          to,
          limit: RECENT_CHANGES,
        },
      });
    },
    placeholderData: keepPreviousData,
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  });
  return (
    <section className={styles.changes}>
      <h3>{t('recent')}</h3>
      {error && <p>{errorText(error)[language]}</p>}
      {data?.items.length === 0 && <p>{t('noChanges')}</p>}
      <ol aria-label={t('recent')}>
        {data?.items.map(({ seq, at, raw }) => (
          <li key={seq}>
            <time dateTime={at} title={at}>
              {timeOfDay(at, timeZone)}
            </time>{' '}
            <span>{raw !== null && describeState(kind, raw)[language]}</span>
          </li>
        ))}
      </ol>
      <Link className={page.link} href={historyUrl({ station: station.code, element: name, kind })}>
        {t('timeline')}
      </Link>
    </section>
  );
}
