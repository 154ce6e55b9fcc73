import type { TimetablePreview } from '@gwanje/contract';
import { type Weekday, WEEKDAYS } from '@gwanje/territory';
import { Button } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useLanguage } from '../../language/language';
import desk from '../../parts/desk.module.css';
import page from '../../parts/page.module.css';
import { RowTable } from '../../parts/RowTable';
import { useStationName } from '../../parts/useStationName';
import styles from './timetable.module.css';
import { useTimetableTexts } from './texts';

const PROBLEMS_AT_A_TIME = 500;
const MOST_NAMES = 15;

const few = (names: readonly string[]): string =>
  names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ` … (${names.length})` : '');

/** What a file would bring, and every problem in it. */
export function Preview({ preview }: { preview: TimetablePreview }): ReactNode {
  const t = useTimetableTexts();
  const language = useLanguage();
  const nameOf = useStationName();
  const [most, setMost] = useState(PROBLEMS_AT_A_TIME);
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
      few(stations.filter(({ calls }) => calls === 0).map(({ station }) => nameOf(station))),
    outside: few(outside),
  };

  return (
    <>
      <div className={styles.preview}>
        <h2>
          {name} <small>{form && t(form)}</small>
        </h2>
        <ul>
          {(['trains', 'today', 'faulty', 'elsewhere'] as const).map((figure) => (
            <li key={figure} className={figure === 'faulty' && preview.faulty > 0 ? desk.fault : undefined}>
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
        <RowTable
          label={t('problems')}
          rows={problems.slice(0, most).map((problem, index) => ({ ...problem, index }))}
          keyOf={({ index }) => `${index}`}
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
                <span className={severity === 'error' ? desk.fault : desk.quiet}>{t(severity)}</span>
              ),
            },
            { title: t('problem'), cell: ({ text }) => text[language] },
          ]}
        >
          {problems.length > most ? (
            <Button size="xs" m="sm" variant="default" onClick={() => setMost(most + PROBLEMS_AT_A_TIME)}>
              {t('showMore')}
            </Button>
          ) : (
            unlisted > 0 && <p className={page.note}>{t('unlisted', { n: unlisted })}</p>
          )}
        </RowTable>
      )}
    </>
  );
}
