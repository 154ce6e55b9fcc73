import type { SheetImportResult } from '@gwanje/contract';
import { KIND_NAMES } from '@gwanje/protocol';
import {
  type Element,
  type ElementRef,
  isRoute,
  type Route,
  type Station,
  type Topology,
} from '@gwanje/territory';
import type { ReactNode } from 'react';
import { selectElement } from '../diagram/diagram-location';
import { useLanguage } from '../i18n/language';
import common from '../components/common.module.css';
import page from '../components/page.module.css';
import { type TableColumn, Table } from '../components/Table';
import { useDraftTexts } from './texts';

const PAGE_ROWS = 300;

/** A problem in a spreadsheet's row, or in a line of the territory's text. */
export type DraftProblem = SheetImportResult['problems'][number] & { line?: number };

function DraftTable<Row>(props: Parameters<typeof Table<Row>>[0]): ReactNode {
  const t = useDraftTexts();
  return (
    <Table {...props} pageSize={PAGE_ROWS}>
      {props.rows.length === 0 && <p className={page.note}>{t('none')}</p>}
    </Table>
  );
}

interface ProblemTableProps {
  problems: readonly DraftProblem[];
  onLine?: (line: number) => void;
}

export function ProblemTable({ problems, onLine }: ProblemTableProps): ReactNode {
  const t = useDraftTexts();
  const korean = useLanguage() === 'ko';
  const placeOf = ({ file, sheet, row, line }: DraftProblem): string =>
    [file, sheet, row && t('row', { row }), line && t('line', { line })].filter(Boolean).join(' · ') || '–';
  return (
    <DraftTable
      label={t('problems')}
      rows={problems}
      onPick={onLine && (({ line }) => line && onLine(line))}
      columns={[
        { title: t('place'), width: problems.some(({ file }) => file) ? '32%' : 110, cell: placeOf },
        {
          title: t('severity'),
          width: 100,
          cell: ({ severity }) => (
            <span className={severity === 'error' ? common.fault : common.quiet}>{t(severity)}</span>
          ),
        },
        {
          title: t('problem'),
          cell: ({ message, ko }) => (korean && ko) || <span lang="en">{message}</span>,
        },
      ]}
    />
  );
}

interface Props {
  station: Station;
  topology: Topology;
  selected: Element | undefined;
}

function selectableProps<Row extends Element>({ station, selected }: Props, columns: TableColumn<Row>[]) {
  return {
    columns,
    keyOf: ({ id }: Row) => `${id}`,
    selected: `${selected?.id}`,
    onPick: (element: Row) => selectElement(station.code, element),
  };
}

export function ElementList(props: Props): ReactNode {
  const t = useDraftTexts();
  const hex = (id: number): string => `0x${id.toString(16).toUpperCase().padStart(4, '0')}`;
  return (
    <DraftTable
      label={t('elements')}
      rows={props.station.elements}
      {...selectableProps<Element>(props, [
        { title: t('name'), cell: ({ name }) => name },
        { title: t('kind'), cell: ({ kind }) => t(KIND_NAMES[kind]) },
        { title: 'ID', width: 90, numeric: true, cell: ({ id }) => id },
        { title: t('hex'), width: 120, numeric: true, cell: ({ id }) => hex(id) },
      ])}
    />
  );
}

export function RouteList(props: Props): ReactNode {
  const t = useDraftTexts();
  const { code, elements } = props.station;
  const nameOf = (ref: ElementRef): string =>
    `${ref.station === code ? '' : `${ref.station}/`}${props.topology.element(ref)?.name ?? ''}`;
  const own = (id = -1): string => nameOf({ station: code, id });
  const switchLabel = ({ id, position }: Route['switches'][number]): string =>
    position === 'normal' ? own(id) : `(${own(id)})`;
  return (
    <DraftTable
      label={t('routes')}
      rows={elements.filter(isRoute)}
      {...selectableProps<Route>(props, [
        { title: t('route'), width: '22%', cell: ({ name }) => name },
        { title: t('signal'), width: '14%', cell: ({ signal }) => own(signal) },
        { title: t('tracks'), cell: ({ tracks }) => tracks.map(nameOf).join(' ') },
        { title: t('switches'), width: '30%', cell: ({ switches }) => switches.map(switchLabel).join(' ') },
      ])}
    />
  );
}
