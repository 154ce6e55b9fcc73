import { numberKey, type RunDetail, trainNumberSchema } from '@gwanje/contract';
import { Button, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { textOf } from '../../api/client';
import { useDelayWords } from '../../diagram/TrainNumbers';
import { useLanguage } from '../../language/language';
import { setParameters, useParameters } from '../../parts/address';
import desk from '../../parts/desk.module.css';
import { StationField, TypedField } from '../../parts/fields';
import page from '../../parts/page.module.css';
import { type Column, RowTable } from '../../parts/RowTable';
import { useStationName } from '../../parts/useStationName';
import { useEntries } from '../../source/hooks';
import { clockOf, spanOf } from '../../trains/Calls';
import { useRuns } from '../../trains/queries';
import { useTrainTexts } from '../../trains/texts';
import { ExtraDialog } from './ExtraDialog';
import { RunPanel, useChangeWords } from './RunPanel';
import styles from './timetable.module.css';
import { useTimetableTexts } from './texts';

const MOST_ROWS = 600;

const keyOf = ({ date, number }: RunDetail): string => `${date}/${number}`;
const choose = (run?: RunDetail): void => setParameters({ run: run && keyOf(run) }, { replace: true });

export function RunsView(): ReactNode {
  const t = useTimetableTexts();
  const trainTexts = useTrainTexts();
  const language = useLanguage();
  const parameters = useParameters();
  const [date, station, number] = ['date', 'station', 'number'].map(
    (name) => parameters.get(name) ?? undefined,
  );
  const chosen = parameters.get('run');
  const [extra, setExtra] = useState<{ like?: RunDetail }>();
  const { data, error } = useRuns({ date, station, number, limit: MOST_ROWS });
  const columns = useColumns(station);
  const timeHere = ({ calls }: RunDetail): number => {
    const { arrive, depart } = calls.find((call) => call.station === station) ?? {};
    return Date.parse(arrive ?? depart ?? '') || 0;
  };

  return (
    <div className={desk.desk}>
      <div className={page.page}>
        <div className={`${page.tools} ${styles.tools}`}>
          <TextInput
            type="date"
            size="xs"
            label={t('date')}
            value={date ?? ''}
            onChange={({ target }) => setParameters({ date: target.value }, { replace: true })}
          />
          <Button
            size="xs"
            variant={date ? 'default' : 'light'}
            aria-pressed={!date}
            onClick={() => setParameters({ date: '' })}
          >
            {t('aroundNow')}
          </Button>
          <StationField value={station ?? ''} onChange={(code) => setParameters({ station: code })} />
          <TypedField
            w={80}
            label={t('number')}
            value={number ?? ''}
            onChange={(text) =>
              text === '' || trainNumberSchema.safeParse(text.toUpperCase()).success
                ? setParameters({ number: text.toUpperCase() })
                : trainTexts('unfit')
            }
          />
          <Text size="sm" c="dimmed" m={4} className={page.apart} ml="auto">
            {data && t('count', { n: data.items.length })}
          </Text>
        </div>
        {error !== null && (
          <p role="alert" className={page.fault}>
            {textOf(error)[language]}
          </p>
        )}
        <RowTable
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
        </RowTable>
      </div>
      <aside aria-label={t('panel')} className={page.side}>
        <RunPanel key={chosen} id={chosen} onExtra={(like) => setExtra({ like })} onClose={() => choose()} />
      </aside>
      {extra && (
        <ExtraDialog like={extra.like} date={date} onAdded={choose} onClose={() => setExtra(undefined)} />
      )}
    </div>
  );
}

function useColumns(station: string | undefined): Column<RunDetail>[] {
  const t = useTimetableTexts();
  const [nameOf, delayWords, changeWords] = [useStationName(), useDelayWords(), useChangeWords()];
  const running = new Map(
    useEntries('train').map((train) => [`${train.run?.date}/${numberKey(train.number)}`, train]),
  );
  const callCell = (
    call: RunDetail['calls'][number] | undefined,
    time: string | null | undefined,
  ): ReactNode =>
    call && (
      <>
        {clockOf(time)} <span className={desk.quiet}>{call.place ?? nameOf(call.station)}</span>
      </>
    );
  const here: Column<RunDetail> = {
    title: nameOf(station),
    width: 150,
    cell({ calls }) {
      const call = calls.find((each) => each.station === station);
      return `${spanOf(call?.arrive, call?.depart)} ${call?.track ?? ''}`;
    },
  };
  return [
    {
      title: t('number'),
      width: 100,
      cell: ({ number, cancelled }) => (cancelled ? <s>{number}</s> : number),
    },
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
        const train = running.get(`${run.date}/${numberKey(run.number)}`);
        return (
          <>
            <span className={desk.fault}>{changeWords(run)}</span>{' '}
            {train && `${t('at', { station: nameOf(train.station) })} · `}
            {train && (
              <span className={(train.delayS ?? 0) >= 60 ? desk.late : desk.quiet}>
                {delayWords(train.delayS)}
              </span>
            )}
          </>
        );
      },
    },
  ];
}
