import type { TimetablePreview } from '@gwanje/contract';
import { type Weekday, WEEKDAYS } from '@gwanje/territory';
import type { ReactNode } from 'react';
import { useLanguage } from '../../i18n/language';
import common from '../../components/common.module.css';
import page from '../../components/page.module.css';
import { Table } from '../../components/Table';
import { useStationName } from '../../state/hooks';
import styles from './timetable.module.css';
import { useTimetableTexts } from './texts';

const PAGE_ROWS = 500;
const MAX_NAMES = 15;

const listNames = (names: readonly string[]): string =>
  names.slice(0, MAX_NAMES).join(', ') + (names.length > MAX_NAMES ? ` … (${names.length})` : '');

export function ImportPreview({ preview }: { preview: TimetablePreview }): ReactNode {
  const t = useTimetableTexts();
  const language = useLanguage();
  const nameOf = useStationName();

  const { name, form, days, stations, outside, errors, warnings, problems } = preview;
  const unlisted = errors + warnings - problems.length;

  function dayName(day: string | null): string {
    if (day === null || day === 'weekdays' || day === 'holidays')
      return t(day === 'holidays' ? 'restDays' : (day ?? 'daily'));
    const numbers = day.split(' ').map((word) => WEEKDAYS.indexOf(word as Weekday));
    return language === 'ko' && !numbers.includes(-1)
      ? numbers.map((number) => '월화수목금토일'[number]).join('')
      : day;
  }
  const facts = {
    serviceDays: days.map((day) => `${dayName(day.name)} ${day.trains}`).join(' · '),
    unserved:
      preview.trains > 0 &&
      listNames(stations.filter(({ calls }) => calls === 0).map(({ station }) => nameOf(station))),
    outside: listNames(outside),
  };

  return (
    <>
      <div className={styles.preview}>
        <h2>
          {name} <small>{form && t(form)}</small>
        </h2>
        <ul>
          {(['trains', 'today', 'faulty', 'elsewhere'] as const).map((figure) => (
            <li key={figure} className={figure === 'faulty' && preview.faulty > 0 ? common.fault : undefined}>
              <b>{preview[figure].toLocaleString(language)}</b> {t(figure)}
            </li>
          ))}
        </ul>
        <dl>
          {(['serviceDays', 'unserved', 'outside'] as const)
            .filter((fact) => facts[fact])
            .map((fact) => (
              <div key={fact}>
                <dt>{t(fact)}</dt>
                <dd>{facts[fact]}</dd>
              </div>
            ))}
        </dl>
        <p role="status">
          {problems.length === 0 ? t('noProblems') : t('problemCount', { errors, warnings })}
        </p>
      </div>
      {problems.length > 0 && (
        <Table
          label={t('problems')}
          rows={problems}
          pageSize={PAGE_ROWS}
          columns={[
            {
              title: t('row'),
              width: problems.some(({ sheet }) => sheet) ? 200 : 100,
              cell: ({ sheet, row }) => [sheet, row].filter(Boolean).join(' · ') || '–',
            },
            {
              title: t('severity'),
              width: 110,
              cell: ({ severity }) => (
                <span className={severity === 'error' ? common.fault : common.quiet}>{t(severity)}</span>
              ),
            },
            { title: t('problem'), cell: ({ text }) => t(text) },
          ]}
        >
          {unlisted > 0 && <p className={page.note}>{t('unlisted', { n: unlisted })}</p>}
        </Table>
      )}
    </>
  );
}
