import { LINE_TITLES, lineStateOf, type LinkSummary } from '@gwanje/contract';
import { dialectInUse, isRelated, PROFILE_TRAITS } from '@gwanje/protocol';
import type { Station } from '@gwanje/territory';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { PlainTable } from '../../components/Table';
import { diagramUrl } from '../../diagram/diagram-location';
import { useLanguage } from '../../i18n/language';
import { useReadings } from '../../state/hooks';
import { ActionList } from '../../commands/ActionList';
import { useOfferedActions } from '../../commands/useOfferedActions';
import { DualSystems } from './DualSystems';
import { describeCause, formatMetric, LineMark, StateMark } from './StateMark';
import styles from './panel.module.css';
import { useLinkTexts } from './texts';
import type { TappedLink } from './frame-trace';
import { RoundTripTrend } from './RoundTripTrend';

/** The counters that the table of lines has no room for. */
const MORE_COUNTERS = [
  'framesSent',
  'framesReceived',
  'framingErrors',
  'strayFrames',
  'wrongPayloads',
  'failures',
] as const;
const LINK_ACTION = /^(link|ldts|eis)\./;

interface Props {
  link: LinkSummary;
  tapped: TappedLink;
  fresh: boolean;
}

const settingsOf = (link: LinkSummary): string =>
  Object.entries(dialectInUse(link))
    .map(([name, value]) => `${name}:\u00a0${value}`)
    .join(', ');

export function LinkPanel({ link, tapped, fresh }: Props): ReactNode {
  const t = useLinkTexts();
  const language = useLanguage();
  const readings = useReadings(link.stations.map(({ code }) => code));
  const [chosen, setChosen] = useState(tapped.stations[0]?.station);
  const statuses = [...readings.values()].map(({ status }) => status);
  const lines = link.lines.map((each) => ({
    ...each,
    state: lineStateOf(each.line, statuses),
    reading: fresh ? each.reading : null,
  }));

  return (
    <>
      <h2>{link.name}</h2>
      <p className={styles.aside}>
        {t(PROFILE_TRAITS[link.profile].name)} · {t('period', { ms: link.pollMs })}
      </p>
      <p className={styles.aside}>{settingsOf(link)}</p>
      {isRelated(link.profile) && <p className={styles.aside}>{t('fromPapers')}</p>}

      <h3>{t('stations')}</h3>
      <ul aria-label={t('stations')} className={styles.stations}>
        {tapped.stations.map(({ station, stationNo }) => {
          const status = readings.get(station.code)?.status;
          return (
            <li key={station.code}>
              <button
                aria-pressed={station === chosen}
                disabled={tapped.stations.length === 1}
                onClick={() => setChosen(station)}
              >
                <b>
                  {stationNo} {station.name}
                </b>
                <StateMark state={status?.live ? 'active' : null}>
                  {status && !status.live ? describeCause(status, language) : t('live')}
                </StateMark>
              </button>
              <Link href={diagramUrl({ station: station.code })}>{t('diagram')}</Link>
            </li>
          );
        })}
      </ul>
      {chosen && <DualSystems station={chosen} withLdts={link.profile === 'ctc-ldts'} />}

      {lines.map(({ line, address, state, reading }) => (
        <section key={line} className={styles.line}>
          <h3>{t(LINE_TITLES[line])}</h3>
          <p>
            <code>{address}</code> <LineMark state={state} />
          </p>
          {PROFILE_TRAITS[link.profile].polled && <RoundTripTrend means={reading?.trend ?? []} labelled />}
        </section>
      ))}

      {chosen && PROFILE_TRAITS[link.profile].polled && <LinkActions station={chosen} />}

      <PlainTable
        aria-label={t('counters')}
        className={styles.counters}
        headers={[{ children: <h3>{t('counters')}</h3> }, ...lines.map(({ line }) => t(line))]}
      >
        {MORE_COUNTERS.map((counter) => (
          <tr key={counter}>
            <th scope="row">{t(counter)}</th>
            {lines.map(({ line, reading, state }) => (
              <td key={line}>{formatMetric(counter, reading, state)}</td>
            ))}
          </tr>
        ))}
      </PlainTable>
    </>
  );
}

function LinkActions({ station }: { station: Station }): ReactNode {
  const offers = useOfferedActions(station.code, undefined);
  const items = offers.items.filter(({ action }) => LINK_ACTION.test(action));
  return <ActionList station={station} offers={{ ...offers, items }} onTrace={() => undefined} />;
}
