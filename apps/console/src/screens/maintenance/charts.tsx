import type { MaintenanceReport } from '@gwanje/contract';
import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { PriorityMark } from '../../alarms/PriorityMark';
import { PlainTable } from '../../components/Table';
import { useLanguage } from '../../i18n/language';
import { useStationName } from '../../state/hooks';
import { HOUR_MS, MINUTE_MS } from '../../time/date-time';
import { historyUrl } from '../../navigation/urls';
import page from '../../components/page.module.css';
import styles from './maintenance.module.css';
import { useMaintenanceTexts } from './texts';

/** The server sorts the worst first, so those are the rows kept. */
const MAX_ROWS = 200;
const SPARK = { width: 240, height: 30, throws: 40 };

function useDuration(): (ms: number) => string {
  const t = useMaintenanceTexts();
  return (ms) => {
    if (ms < 2 * MINUTE_MS) return t('seconds', { n: (ms / 1000).toFixed(1) });
    if (ms < 2 * HOUR_MS) return t('minutes', { n: (ms / MINUTE_MS).toFixed(1) });
    return t('hours', { n: (ms / HOUR_MS).toFixed(1) });
  };
}

interface ChartProps<Item> {
  name: string;
  title: string;
  aside?: ReactNode;
  columns: string[];
  items: Item[];
  empty: string;
  row: (item: Item) => ReactNode;
}

/** A chart is a table with bars in its cells, so that every value can also be read as text. */
function Chart<Item>({ name, title, aside, columns, items, empty, row }: ChartProps<Item>): ReactNode {
  const t = useMaintenanceTexts();
  return (
    <section aria-label={title} className={styles.chart} data-chart={name}>
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      <div>
        {items.length === 0 ? (
          <p className={page.note}>{empty}</p>
        ) : (
          <PlainTable headers={columns}>{items.slice(0, MAX_ROWS).map(row)}</PlainTable>
        )}
        {items.length > MAX_ROWS && <p className={page.note}>{t('more', { n: items.length - MAX_ROWS })}</p>}
      </div>
    </section>
  );
}

function Bar({ share, children }: { share: number; children: ReactNode }): ReactNode {
  return (
    <div className={styles.bar}>
      <span>{children}</span>
      <div>
        <i style={{ width: `${share * 100}%` }} />
      </div>
    </div>
  );
}

export function FrequentAlarms({ alarms, from }: MaintenanceReport): ReactNode {
  const t = useMaintenanceTexts();
  const language = useLanguage();
  const nameOf = useStationName();
  return (
    <Chart
      name="alarms"
      title={t('alarms')}
      columns={[t('alarm'), t('station'), t('raised')]}
      items={alarms}
      empty={t('noAlarms')}
      row={(alarm) => (
        <tr key={alarm.id}>
          <td title={t(alarm.text)}>
            <PriorityMark iconOnly priority={alarm.priority} />
            <Link href={historyUrl(alarm, { type: 'alarm', from })}>{t(alarm.text)}</Link>
          </td>
          <td>{nameOf(alarm.station)}</td>
          <td>
            <Bar share={alarm.count / (alarms[0]?.count ?? 1)}>{alarm.count.toLocaleString(language)}</Bar>
          </td>
        </tr>
      )}
    />
  );
}

export function LinkAvailability({ links, from }: MaintenanceReport): ReactNode {
  const t = useMaintenanceTexts();
  const nameOf = useStationName();
  const duration = useDuration();
  return (
    <Chart
      name="links"
      title={t('links')}
      aside={t('linksHelp')}
      columns={[t('station'), t('outages'), t('down'), t('available')]}
      items={links}
      empty={t('noLinks')}
      row={({ station, link, availability, outages, downMs }) => (
        <tr key={station} data-down={downMs > 0}>
          <td>
            <Link href={historyUrl({ station }, { type: ['link', 'line'], from })}>{nameOf(station)}</Link>{' '}
            <small>{link}</small>
          </td>
          <td>{outages}</td>
          <td>{downMs > 0 ? duration(downMs) : '–'}</td>
          <td>
            {/* Rounded down, so that only a link that never failed reads 100. */}
            <Bar share={availability ?? 0}>
              {availability === null ? '–' : `${(Math.floor(availability * 10_000) / 100).toFixed(2)}%`}
            </Bar>
          </td>
        </tr>
      )}
    />
  );
}

export function ThrowTimes({ switches, from }: MaintenanceReport): ReactNode {
  const t = useMaintenanceTexts();
  const nameOf = useStationName();
  const duration = useDuration();
  const slower = switches.filter((each) => each.slower).length;
  return (
    <Chart
      name="switches"
      title={t('switches')}
      aside={slower > 0 ? <strong>{t('slowerCount', { n: slower })}</strong> : t('switchesHelp')}
      columns={[t('switch'), t('throws'), t('usual'), t('recent'), t('latest')]}
      items={switches}
      empty={t('noSwitches')}
      row={({ station, element, throws, usualMs, recentMs, slower, latestMs }) => {
        const [min, max] = [Math.min(...latestMs), Math.max(...latestMs)];
        const y = scaleLinear([0, Math.max(max, usualMs * 1.5)], [0, SPARK.height]);
        const url = historyUrl({ station, element, kind: 'switch' }, { from });
        const step = SPARK.width / SPARK.throws;
        return (
          <tr key={`${station} ${element}`} data-slower={slower}>
            <td>
              <Link href={url}>{`${nameOf(station)} ${element}`}</Link>
              {slower && <strong>{t('slower')}</strong>}
            </td>
            <td>{throws}</td>
            <td>{duration(usualMs)}</td>
            <td>{duration(recentMs)}</td>
            <td>
              <svg
                role="img"
                viewBox={`0 0 ${SPARK.width} ${SPARK.height}`}
                preserveAspectRatio="none"
                height={SPARK.height}
              >
                <title>{t('range', { min: duration(min), max: duration(max) })}</title>
                <path
                  d={latestMs
                    .map((ms, index) => `M${index * step} ${SPARK.height}v${-y(ms)}h${step - 2}v${y(ms)}z`)
                    .join('')}
                />
                <line x2={SPARK.width} y1={SPARK.height - y(usualMs)} y2={SPARK.height - y(usualMs)} />
              </svg>
            </td>
          </tr>
        );
      }}
    />
  );
}
