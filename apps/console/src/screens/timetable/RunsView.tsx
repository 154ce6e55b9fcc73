import { trainNumberKey, type RunDetail, trainNumberSchema } from '@gwanje/contract';
import { Button, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { ErrorAlert } from '../../components/ErrorAlert';
import { useDelayText } from '../../diagram/TrainNumbers';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import common from '../../components/common.module.css';
import { StationField, CommitField } from '../../components/fields';
import page from '../../components/page.module.css';
import { type TableColumn, Table } from '../../components/Table';
import { useEntries, useStationName } from '../../state/hooks';
import { formatClock, formatTimeSpan } from '../../trains/CallTable';
import { useRuns } from '../../trains/queries';
import { useTrainTexts } from '../../trains/texts';
import { ExtraTrainDialog } from './ExtraTrainDialog';
import { RunPanel, useRunChangesText } from './RunPanel';
import styles from './timetable.module.css';
import { useTimetableTexts } from './texts';

type RunCall = RunDetail['calls'][number];

const MAX_ROWS = 600;

const keyOf = ({ date, number }: RunDetail): string => `${date}/${number}`;
const choose = (run?: RunDetail): void => setQueryParams({ run: run && keyOf(run) }, { replace: true });

export function RunsView(): ReactNode {
  const t = useTimetableTexts();
  const trainTexts = useTrainTexts();
  const parameters = useQueryParams();
  const [date, station, number] = ['date', 'station', 'number'].map(
    (name) => parameters.get(name) ?? undefined,
  );
  const chosen = parameters.get('run');
  const [extra, setExtra] = useState<{ like: RunDetail | undefined }>();
  const { data, error } = useRuns({ date, station, number, limit: MAX_ROWS });
  const columns = useColumns(station);
  const timeHere = ({ calls }: RunDetail): number => {
    const { arrive, depart } = calls.find((call) => call.station === station) ?? {};
    return Date.parse(arrive ?? depart ?? '') || 0;
  };

  return (
    <div className={common.split}>
      <div className={page.page}>
        <div className={`${page.tools} ${styles.tools}`}>
          <TextInput
            type="date"
            size="xs"
            label={t('date')}
            value={date ?? ''}
            onChange={({ target }) => setQueryParams({ date: target.value }, { replace: true })}
          />
          <Button
            size="xs"
            variant={date ? 'default' : 'light'}
            aria-pressed={!date}
            onClick={() => setQueryParams({ date: '' })}
          >
            {t('aroundNow')}
          </Button>
          <StationField value={station ?? ''} onChange={(code) => setQueryParams({ station: code })} />
          <CommitField
            w={80}
            label={t('number')}
            value={number ?? ''}
            onChange={(text) =>
              text === '' || trainNumberSchema.safeParse(text.toUpperCase()).success
                ? setQueryParams({ number: text.toUpperCase() })
                : trainTexts('unfit')
            }
          />
          <Text size="sm" c="dimmed" m={4} className={page.alignEnd} ml="auto">
            {data && t('count', { n: data.items.length })}
          </Text>
        </div>
        <ErrorAlert banner error={error} />
        <Table
          label={t('runs')}
          columns={columns}
          rows={data?.items.toSorted((a, b) => timeHere(a) - timeHere(b)) ?? []}
          keyOf={keyOf}
          selected={chosen}
          onPick={choose}
        >
          {data && (data.more || data.items.length === 0) && (
            <p className={page.note}>{t(data.more ? 'more' : 'noRuns')}</p>
          )}
        </Table>
      </div>
      <aside aria-label={t('panel')} className={page.side}>
        <RunPanel key={chosen} id={chosen} onExtra={(like) => setExtra({ like })} onClose={() => choose()} />
      </aside>
      {extra && (
        <ExtraTrainDialog {...extra} date={date} onAdded={choose} onClose={() => setExtra(undefined)} />
      )}
    </div>
  );
}

function useColumns(station: string | undefined): TableColumn<RunDetail>[] {
  const t = useTimetableTexts();
  const nameOf = useStationName();
  const delayText = useDelayText();
  const describeChanges = useRunChangesText();
  const running = new Map(
    useEntries('train').map((train) => [`${train.run?.date}/${trainNumberKey(train.number)}`, train]),
  );
  const callCell = (call: RunCall | undefined, time: string | null | undefined): ReactNode =>
    call && (
      <>
        {formatClock(time)} <span className={common.quiet}>{call.place ?? nameOf(call.station)}</span>
      </>
    );
  const here: TableColumn<RunDetail> = {
    title: nameOf(station),
    width: 150,
    cell({ calls }) {
      const call = calls.find((each) => each.station === station);
      return `${formatTimeSpan(call?.arrive, call?.depart)} ${call?.track ?? ''}`;
    },
  };
  return [
    { title: t('number'), width: 100, cell: (run) => (run.cancelled ? <s>{run.number}</s> : run.number) },
    { title: t('class'), width: '11%', cell: (run) => run.class },
    ...(station ? [here] : []),
    {
      title: t('from'),
      width: '14%',
      cell: ({ calls: [first] }) => callCell(first, first?.depart ?? first?.arrive),
    },
    {
      title: t('to'),
      width: '14%',
      cell: ({ calls }) => callCell(calls.at(-1), calls.at(-1)?.arrive ?? calls.at(-1)?.depart),
    },
    { title: t('destination'), width: '11%', cell: (run) => run.destination },
    {
      title: t('state'),
      cell(run) {
        const train = running.get(`${run.date}/${trainNumberKey(run.number)}`);
        return (
          <>
            <span className={common.fault}>{describeChanges(run)}</span>{' '}
            {train && `${t('at', { station: nameOf(train.station) })} · `}
            {train && (
              <span className={(train.delayS ?? 0) >= 60 ? common.late : common.quiet}>
                {delayText(train.delayS)}
              </span>
            )}
          </>
        );
      },
    },
  ];
}
