import {
  formatTime,
  type RunDetail,
  type TimetableChangeBody,
  timetableChangeSchema,
} from '@gwanje/contract';
import { DAY_S, formatDayTime, parseDayTime } from '@gwanje/territory';
import { Button, Checkbox, CloseButton, Group, Modal, NativeSelect, TextInput } from '@mantine/core';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { api } from '../../api/client';
import { ToolButton } from '../../components/buttons';
import common from '../../components/common.module.css';
import { ErrorAlert } from '../../components/ErrorAlert';
import { CommitField } from '../../components/fields';
import { PlainTable } from '../../components/Table';
import { useSource, useTerritory } from '../../state/hooks';
import { DAY_MS } from '../../time/date-time';
import { useServerAction } from '../../api/useServerAction';
import table from '../../trains/calls.module.css';
import { TrackSelect } from './RunPanel';
import { useTimetableTexts } from './texts';

const CALL_COLUMNS = ['station', 'track', 'arrive', 'depart', 'stops', 'removeCall'] as const;

type DraftCall = Record<'station' | 'track' | 'arrive' | 'depart', string> & { stops: boolean };

interface Props {
  /** A run whose calls are copied as a starting point. */
  like: RunDetail | undefined;
  date: string | undefined;
  onAdded: (run: RunDetail | undefined) => void;
  onClose: () => void;
}

/** A time relative to the run's service day, so 00:15 on the next date is 24:15. */
function dayTime(time: string | null, date: string): string {
  if (time === null) return '';
  const days = (Date.parse(time.slice(0, 10)) - Date.parse(date)) / DAY_MS;
  return formatDayTime(days * DAY_S + (parseDayTime(time.slice(11, 19)) ?? 0));
}

function shifted(time: string, minutes: number): string {
  const seconds = (parseDayTime(time) ?? NaN) + minutes * 60;
  return seconds >= 0 ? formatDayTime(seconds) : time;
}

export function ExtraTrainDialog({ like, date, onAdded, onClose }: Props): ReactNode {
  const t = useTimetableTexts();
  const { stations, timeZone } = useTerritory();
  const today = formatTime(useSource().now(), timeZone).slice(0, 10);
  const blank = (index: number): DraftCall => ({
    station: (stations[index] ?? stations[0])?.code ?? '',
    track: '',
    arrive: '',
    depart: '',
    stops: true,
  });
  const [about, setAbout] = useState({
    number: '',
    date: like?.date ?? date ?? today,
    class: like?.class ?? '',
    destination: like?.destination ?? '',
  });
  const [calls, setCalls] = useState(
    like?.calls.map(({ station, track, arrive, depart, stops }): DraftCall => ({
      station,
      stops,
      track: track ?? '',
      arrive: dayTime(arrive, like.date),
      depart: dayTime(depart, like.date),
    })) ?? [blank(0), blank(1)],
  );
  const [shift, setShift] = useState(0);
  const [invalid, setInvalid] = useState(false);
  const { mutate, refusal } = useServerAction(
    (body: TimetableChangeBody) => api.post('/timetable/changes', { body }),
    ({ items }) => {
      onAdded(items[0]);
      onClose();
    },
  );

  const headers = CALL_COLUMNS.map((name) => t(name));
  const nextStation = stations.findIndex(({ code }) => code === calls.at(-1)?.station) + 1;

  function shiftTo(text: string): void {
    const minutes = Math.trunc(Number(text)) || 0;
    setCalls(
      calls.map((call) => ({
        ...call,
        arrive: shifted(call.arrive, minutes - shift),
        depart: shifted(call.depart, minutes - shift),
      })),
    );
    setShift(minutes);
  }

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    const filled = (fields: object): object =>
      Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== ''));
    const { data } = timetableChangeSchema.safeParse({
      action: 'extra',
      ...filled(about),
      number: about.number.trim().toUpperCase(),
      calls: calls.map(filled),
    });
    setInvalid(!data);
    if (data?.action === 'extra') mutate(data);
  }

  const field = (name: keyof typeof about, type = 'text'): ReactNode => (
    <TextInput
      size="xs"
      type={type}
      label={t(name)}
      autoComplete="off"
      data-autofocus={name === 'number' || undefined}
      value={about[name]}
      onChange={({ target }) => setAbout({ ...about, [name]: target.value })}
    />
  );
  return (
    <Modal
      opened
      size={700}
      title={t('addExtra')}
      onClose={onClose}
      withCloseButton={false}
      closeOnClickOutside={false}
    >
      {/* Enter in a field must not submit a half-typed train. */}
      <form
        onSubmit={submit}
        onKeyDown={(event) =>
          event.key === 'Enter' && event.target instanceof HTMLInputElement && event.preventDefault()
        }
      >
        <div className={common.line}>
          {field('number')}
          {field('date', 'date')}
          {field('class')}
          {field('destination')}
        </div>
        {like && <CommitField w={170} mb={8} label={t('shift')} value={`${shift}`} onChange={shiftTo} />}
        <PlainTable aria-label={t('calls')} className={table.calls} headers={headers}>
          {calls.map((call, index) => (
            <CallRow
              key={index}
              call={call}
              n={index + 1}
              onChange={(changed) =>
                setCalls(changed ? calls.with(index, changed) : calls.toSpliced(index, 1))
              }
            />
          ))}
        </PlainTable>
        {invalid ? <ErrorAlert error={t('unfitExtra')} /> : refusal}
        <Group mt="sm" gap="xs">
          <ToolButton mr="auto" onClick={() => setCalls([...calls, blank(nextStation)])}>
            {t('addCall')}
          </ToolButton>
          <ToolButton onClick={onClose}>{t('dontAdd')}</ToolButton>
          <Button size="xs" type="submit">
            {t('add')}
          </Button>
        </Group>
      </form>
    </Modal>
  );
}

interface CallRowProps {
  call: DraftCall;
  n: number;
  onChange: (call?: DraftCall) => void;
}

function CallRow({ call, n, onChange }: CallRowProps): ReactNode {
  const t = useTimetableTexts();
  const { stations } = useTerritory();
  const label = (name: keyof DraftCall | 'removeCall'): string => t('ofCall', { field: t(name), n });
  return (
    <tr>
      <td>
        <NativeSelect
          size="xs"
          aria-label={label('station')}
          data={stations.map(({ code, name }) => ({ value: code, label: name }))}
          value={call.station}
          onChange={({ target }) => onChange({ ...call, station: target.value, track: '' })}
        />
      </td>
      <td>
        <TrackSelect
          aria-label={label('track')}
          station={call.station}
          value={call.track}
          onChange={({ target }) => onChange({ ...call, track: target.value })}
        />
      </td>
      {(['arrive', 'depart'] as const).map((name) => (
        <td key={name}>
          <TextInput
            size="xs"

            aria-label={label(name)}
            autoComplete="off"
            value={call[name]}
            onChange={({ target }) => onChange({ ...call, [name]: target.value.trim() })}
          />
        </td>
      ))}
      <td>
        <Checkbox
          size="xs"
          aria-label={label('stops')}
          checked={call.stops}
          onChange={() => onChange({ ...call, stops: !call.stops })}
        />
      </td>
      <td>
        <CloseButton aria-label={label('removeCall')} onClick={() => onChange()} />
      </td>
    </tr>
  );
}
