import { numberKey, type Train } from '@gwanje/contract';
import { Checkbox, Text, TextInput, VisuallyHidden } from '@mantine/core';
import { type ReactNode, useState, useSyncExternalStore } from 'react';
import { Link } from 'wouter';
import { markedNumber } from '../../diagram/layout/train-boxes';
import { addressOf } from '../../diagram/place';
import { useDelayWords, useTrainStates } from '../../diagram/TrainNumbers';
import { setParameters, useParameters } from '../../parts/address';
import { Allowed } from '../../parts/Allowed';
import desk from '../../parts/desk.module.css';
import { StationField } from '../../parts/fields';
import page from '../../parts/page.module.css';
import { type Column, RowTable } from '../../parts/RowTable';
import { useStationName } from '../../parts/useStationName';
import { useSource, useTerritory } from '../../source/context';
import { useEntries } from '../../source/hooks';
import { NumberForm, useBerthFields } from '../../trains/fields';
import { useCorrection } from '../../trains/queries';
import { useTrainTexts } from '../../trains/texts';
import { TrainPanel } from '../../trains/TrainPanel';

/** Past this many, the search finds the rest. */
const MOST_ROWS = 500;

const byNumber = new Intl.Collator('en', { numeric: true }).compare;
const followAddress = ({ id, station }: Train): string => addressOf({ station, train: id, follow: '1' });
const choose = (train?: Train): void => setParameters({ train: train?.id }, { replace: true });

export function TrainsScreen(): ReactNode {
  const t = useTrainTexts();
  const nameOf = useStationName();
  const parameters = useParameters();
  const [search, setSearch] = useState(parameters.get('search') ?? '');
  const [station, chosen, careOnly] = [
    parameters.get('station') ?? '',
    parameters.get('train'),
    parameters.has('care'),
  ];
  const trains = useEntries('train');
  const train = trains.find(({ id }) => id === chosen);
  const columns = useColumns(trains);

  const sought = search.normalize('NFKC').toLowerCase().split(/\s+/).filter(Boolean).map(numberKey);
  const fits = (each: Train): boolean => {
    const text = [
      each.number,
      each.station,
      nameOf(each.station),
      each.track,
      each.run?.class,
      each.run?.destination,
    ]
      .join(' ')
      .toLowerCase();
    return (
      (!station || each.station === station) &&
      (!careOnly || each.doubt !== null || each.temporary) &&
      sought.every((word) => text.includes(word))
    );
  };
  const rows = trains
    .filter(fits)
    .sort((a, b) => byNumber(a.number, b.number))
    .slice(0, MOST_ROWS);

  return (
    <div className={desk.desk}>
      <div className={page.page}>
        <VisuallyHidden component="h1">{t('trains')}</VisuallyHidden>
        <div className={page.tools}>
          <TextInput
            type="search"
            size="xs"
            w={260}
            label={t('search')}
            placeholder={t('searchHint')}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
            onBlur={() => setParameters({ search }, { replace: true })}
            onKeyDown={({ key, nativeEvent }) =>
              key === 'Enter' && !nativeEvent.isComposing && choose(rows[0])
            }
          />
          <StationField value={station} onChange={(code) => setParameters({ station: code })} />
          <Checkbox
            size="xs"
            m={7}
            label={t('needingCare')}
            checked={careOnly}
            onChange={() => setParameters({ care: careOnly ? '' : 1 })}
          />
          <Text size="sm" c="dimmed" className={page.apart}>
            {t('count', { shown: rows.length, all: trains.length })}
          </Text>
        </div>
        <RowTable
          label={t('trains')}
          columns={columns}
          rows={rows}
          keyOf={({ id }) => id}
          selected={chosen}
          onPick={choose}
        >
          {rows.length === 0 && <p className={page.note}>{t('none')}</p>}
        </RowTable>
      </div>
      <aside aria-label={t('panel')} className={page.side}>
        {chosen === null ? (
          <Insertion station={station} />
        ) : (
          <TrainPanel train={train} onClose={() => choose()}>
            {train && (
              <Link className={page.link} href={followAddress(train)}>
                {t('follow')} →
              </Link>
            )}
          </TrainPanel>
        )}
      </aside>
    </div>
  );
}

function useColumns(trains: readonly Train[]): Column<Train>[] {
  const t = useTrainTexts();
  const source = useSource();
  const [nameOf, statesOf, delayWords] = [useStationName(), useTrainStates(), useDelayWords()];
  const isLive = ({ station }: Train): boolean => source.reading(station).status.live;
  // Only the stations' status is needed, which comes without their being watched.
  useSyncExternalStore(source.subscribe, () => trains.map((train) => Number(isLive(train))).join(''));
  return [
    { title: t('number'), width: 120, cell: (train) => markedNumber({ ...train, heading: null }) },
    { title: t('class'), width: '11%', cell: ({ run }) => run?.class },
    { title: t('destination'), width: '11%', cell: ({ run }) => run?.destination },
    {
      title: t('where'),
      width: '16%',
      cell: ({ station, track }) => (
        <>
          {nameOf(station)} <span className={desk.quiet}>{track}</span>
        </>
      ),
    },
    {
      title: t('delay'),
      width: 110,
      cell: ({ delayS }) => (
        <span className={(delayS ?? 0) >= 60 ? desk.late : desk.quiet}>{delayWords(delayS)}</span>
      ),
    },
    {
      title: t('state'),
      cell: (train) => (
        <span className={!isLive(train) ? desk.unknown : train.doubt ? desk.fault : desk.quiet}>
          {statesOf(train, isLive(train)).join(' · ')}
        </span>
      ),
    },
    {
      title: t('diagram'),
      width: 90,
      cell: (train) => (
        <Link
          className={page.link}
          tabIndex={-1}
          aria-label={t('followTrain', { number: train.number })}
          href={followAddress(train)}
          onClick={(event) => event.stopPropagation()}
        >
          {t('follow')}
        </Link>
      ),
    },
  ];
}

function Insertion({ station }: { station: string }): ReactNode {
  const t = useTrainTexts();
  const [first] = useTerritory().stations;
  const { fields, berth } = useBerthFields(station || (first?.code ?? ''));
  const { make, refusal } = useCorrection(([inserted]) => choose(inserted));
  return (
    <div className={desk.chosen}>
      <h2>{t('insertNumber')}</h2>
      <p className={desk.remark}>{t('choose')}</p>
      {refusal}
      <Allowed right="trains">
        <div className={desk.line}>{fields}</div>
        <NumberForm
          label={t('number')}
          verb={t('insert')}
          station={berth?.station ?? first?.code ?? ''}
          onGive={(number) => berth && make({ action: 'insert', number, ...berth })}
        />
      </Allowed>
    </div>
  );
}
