import { trainNumberKey, type Train } from '@gwanje/contract';
import { Checkbox, Text, VisuallyHidden } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { TextLink } from '../../components/buttons';
import { markedNumber } from '../../diagram/layout/train-boxes';
import { diagramUrl } from '../../diagram/diagram-location';
import { useDelayText, useTrainStates } from '../../diagram/TrainNumbers';
import { wordsIn } from '../../i18n/words';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import { DisabledWithout } from '../../auth/RequireRight';
import common from '../../components/common.module.css';
import { StationField, TextField } from '../../components/fields';
import page from '../../components/page.module.css';
import { type TableColumn, Table } from '../../components/Table';
import { useEntries, useStationName, useStatuses, useTerritory } from '../../state/hooks';
import { NumberForm, useBerthFields } from '../../trains/fields';
import { useCorrection } from '../../trains/queries';
import { useTrainTexts } from '../../trains/texts';
import { TrainPanel } from '../../trains/TrainPanel';

/** The search finds any trains beyond this limit. */
const MAX_ROWS = 500;

const byNumber = new Intl.Collator('en', { numeric: true }).compare;
const followUrl = ({ id, station }: Train): string => diagramUrl({ station, train: id, follow: '1' });
const choose = (train?: Train): void => setQueryParams({ train: train?.id }, { replace: true });

export function TrainsScreen(): ReactNode {
  const t = useTrainTexts();
  const nameOf = useStationName();
  const parameters = useQueryParams();
  const [search, setSearch] = useState(parameters.get('search') ?? '');
  const station = parameters.get('station') ?? '';
  const chosen = parameters.get('train');
  const doubtfulOnly = parameters.has('care');
  const trains = useEntries('train');
  const train = trains.find(({ id }) => id === chosen);
  const columns = useColumns(trains);

  const searchWords = wordsIn(search, 'NFKC').map(trainNumberKey);
  const matches = (each: Train): boolean => {
    const { number, track, run } = each;
    const fields = [number, each.station, nameOf(each.station), track, run?.class, run?.destination];
    const text = fields.join(' ').toLowerCase();
    return (
      (!station || each.station === station) &&
      (!doubtfulOnly || each.doubt !== null || each.temporary) &&
      searchWords.every((word) => text.includes(word))
    );
  };
  const rows = trains
    .filter(matches)
    .sort((a, b) => byNumber(a.number, b.number))
    .slice(0, MAX_ROWS);

  return (
    <div className={common.split}>
      <div className={page.page}>
        <VisuallyHidden component="h1">{t('trains')}</VisuallyHidden>
        <div className={page.tools}>
          <TextField
            type="search"
            size="xs"
            w={260}
            label={t('search')}
            placeholder={t('searchHint')}
            value={search}
            onChange={setSearch}
            onBlur={() => setQueryParams({ search }, { replace: true })}
            onKeyDown={({ key, nativeEvent }) =>
              key === 'Enter' && !nativeEvent.isComposing && choose(rows[0])
            }
          />
          <StationField value={station} onChange={(code) => setQueryParams({ station: code })} />
          <Checkbox
            size="xs"
            m={7}
            label={t('needingCare')}
            checked={doubtfulOnly}
            onChange={() => setQueryParams({ care: doubtfulOnly ? '' : 1 })}
          />
          <Text size="sm" c="dimmed" className={page.alignEnd}>
            {t('count', { shown: rows.length, all: trains.length })}
          </Text>
        </div>
        <Table
          label={t('trains')}
          columns={columns}
          rows={rows}
          keyOf={({ id }) => id}
          selected={chosen}
          onPick={choose}
        >
          {rows.length === 0 && <p className={page.note}>{t('none')}</p>}
        </Table>
      </div>
      <aside aria-label={t('panel')} className={page.side}>
        {chosen === null ? (
          <InsertNumberPanel station={station} />
        ) : (
          <TrainPanel train={train} onClose={() => choose()}>
            {train && <TextLink href={followUrl(train)}>{t('follow')} →</TextLink>}
          </TrainPanel>
        )}
      </aside>
    </div>
  );
}

function useColumns(trains: readonly Train[]): TableColumn<Train>[] {
  const t = useTrainTexts();

  const nameOf = useStationName();
  const statesOf = useTrainStates();
  const delayText = useDelayText();
  const statuses = useStatuses(trains.map(({ station }) => station));
  const isLive = ({ station }: Train): boolean => statuses.get(station)?.live ?? false;
  return [
    { title: t('number'), width: 120, cell: (train) => markedNumber({ ...train, heading: null }) },
    { title: t('class'), width: '11%', cell: ({ run }) => run?.class },
    { title: t('destination'), width: '11%', cell: ({ run }) => run?.destination },
    {
      title: t('where'),
      width: '16%',
      cell: ({ station, track }) => (
        <>
          {nameOf(station)} <span className={common.quiet}>{track}</span>
        </>
      ),
    },
    {
      title: t('delay'),
      width: 110,
      cell: ({ delayS }) => (
        <span className={(delayS ?? 0) >= 60 ? common.late : common.quiet}>{delayText(delayS)}</span>
      ),
    },
    {
      title: t('state'),
      cell: (train) => (
        <span className={!isLive(train) ? common.unknown : train.doubt ? common.fault : common.quiet}>
          {statesOf(train, isLive(train)).join(' · ')}
        </span>
      ),
    },
    {
      title: t('diagram'),
      width: 90,
      cell: (train) => (
        <TextLink
          tabIndex={-1}
          aria-label={t('followTrain', { number: train.number })}
          href={followUrl(train)}
          onClick={(event) => event.stopPropagation()}
        >
          {t('follow')}
        </TextLink>
      ),
    },
  ];
}

function InsertNumberPanel({ station }: { station: string }): ReactNode {
  const t = useTrainTexts();
  const [first] = useTerritory().stations;
  const { fields, berth } = useBerthFields(station || (first?.code ?? ''));
  const { mutate, refusal } = useCorrection(([inserted]) => choose(inserted));
  return (
    <div className={common.chosen}>
      <h2>{t('insertNumber')}</h2>
      <p className={common.remark}>{t('choose')}</p>
      {refusal}
      <DisabledWithout right="trains">
        <div className={common.line}>{fields}</div>
        <NumberForm
          label={t('number')}
          submitLabel={t('insert')}
          station={berth?.station ?? first?.code ?? ''}
          onSubmit={(number) => berth && mutate({ action: 'insert', number, ...berth })}
        />
      </DisabledWithout>
    </div>
  );
}
