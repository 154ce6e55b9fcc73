import type { OrphanedEntry, TerritoryPreview } from '@gwanje/contract';
import { KIND_NAMES } from '@gwanje/protocol';
import type { TerritoryDifference } from '@gwanje/territory';
import type { ReactNode } from 'react';
import common from '../../components/common.module.css';
import { useStationName } from '../../state/hooks';
import styles from './territory.module.css';
import { useTerritoryTexts } from './texts';

const TONES = {
  added: common.good,
  removed: common.fault,
  changed: common.late,
  error: common.fault,
  warning: common.late,
};

export function Interruptions({ codes }: { codes: string[] }): ReactNode {
  const t = useTerritoryTexts();
  const nameOf = useStationName();
  if (codes.length === 0) return t('interruptsNone');
  return (
    <span className={common.unknown}>{t('interrupts', { stations: codes.map(nameOf).join(', ') })}</span>
  );
}

interface Props {
  name: string;
  preview: TerritoryPreview;
  children: ReactNode;
}

export function TerritoryComparison({ name, preview, children }: Props): ReactNode {
  const t = useTerritoryTexts();
  const nameOf = useStationName();
  const { replaces, applicable, problems, orphans, differences, differenceCount, interrupted } = preview;
  const readable = problems.every(({ severity }) => severity !== 'error');
  const title = t('compared', { name, version: replaces });

  const subjectOf = ({ subject, station, kind, name: its }: TerritoryDifference): string =>
    kind ? `${nameOf(station)} ${t(KIND_NAMES[kind])} ${its}` : `${t(subject)} ${its}`;
  const placeOf = ({ station, kind, element }: OrphanedEntry): string =>
    `${nameOf(station)} ${t(KIND_NAMES[kind])} ${element}`;
  const toned = (word: keyof typeof TONES): ReactNode => <span className={TONES[word]}>{t(word)}</span>;

  return (
    <section aria-label={title} tabIndex={0} className={styles.preview}>
      <h2>{title}</h2>
      <p role="status" className={applicable ? undefined : common.fault}>
        {applicable ? <Interruptions codes={interrupted} /> : t(readable ? 'hasOrphans' : 'hasErrors')}
      </p>
      <div className={common.buttons}>{children}</div>
      <Findings
        title={t('orphans', { n: orphans.length })}
        rows={orphans.map((each) => [t(each.type), placeOf(each), each.text])}
      />
      <Findings
        title={t('problems', { n: problems.length })}
        rows={problems.map(({ severity, line, message }) => [
          toned(severity),
          line && t('line', { line }),
          message,
        ])}
      />
      <Findings
        title={t('differences', { n: differenceCount })}
        rows={differences.map((each) => [toned(each.change), subjectOf(each), fieldsOf(each)])}
      />
      {differenceCount > differences.length && (
        <p>{t('more', { n: differenceCount - differences.length })}</p>
      )}
      {readable && differenceCount === 0 && <p>{t('same')}</p>}
    </section>
  );
}

const fieldsOf = ({ fields }: TerritoryDifference): ReactNode =>
  fields.map(({ name, before, after }) => (
    <div key={name}>
      <code>{name}</code>{' '}
      {(before ?? after) !== undefined && (
        <>
          <del>{before ?? '–'}</del> → <ins>{after ?? '–'}</ins>
        </>
      )}
    </div>
  ));

function Findings({ title, rows }: { title: string; rows: ReactNode[][] }): ReactNode {
  if (rows.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <table aria-label={title}>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
