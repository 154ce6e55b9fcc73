import { trainNumberKey, type Train, trainNumberSchema } from '@gwanje/contract';
import { isTrack } from '@gwanje/territory';
import { Button, NativeSelect } from '@mantine/core';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { ToolButton } from '../components/buttons';
import common from '../components/common.module.css';
import { ErrorAlert } from '../components/ErrorAlert';
import { TextField } from '../components/fields';
import { useEntries, useSource, useStation, useStationName, useTerritory } from '../state/hooks';
import { useRuns } from './queries';
import { useTrainTexts } from './texts';

const MAX_SHORTCUTS = 3;
const OVERDUE_OFFERED_MS = 15 * 60_000;

interface NumberProps {
  label: string;
  submitLabel: string;
  /** Timetabled trains that are due at this station and not yet on the line are offered as shortcuts. */
  station: string;
  autoFocus?: boolean;
  onSubmit: (number: string) => void;
}

export function NumberForm({ label, submitLabel, station, autoFocus, onSubmit }: NumberProps): ReactNode {
  const t = useTrainTexts();
  const now = useSource().now();
  const [typed, setTyped] = useState('');
  const [invalid, setInvalid] = useState(false);
  const running = new Set(useEntries('train').map(({ number }) => trainNumberKey(number)));
  const due = (useRuns({ station }).data?.items ?? [])
    .filter(({ number, cancelled }) => !cancelled && !running.has(trainNumberKey(number)))
    .flatMap(({ number, date, calls }) => {
      const { arrive, depart } = calls.find((call) => call.station === station) ?? {};
      const at = arrive ?? depart;
      return at && Date.parse(at) > now - OVERDUE_OFFERED_MS ? { number, date, at } : [];
    })
    .sort((a, b) => Math.abs(Date.parse(a.at) - now) - Math.abs(Date.parse(b.at) - now))
    .slice(0, MAX_SHORTCUTS)
    .sort((a, b) => Date.parse(a.at) - Date.parse(b.at));

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    const number = typed.normalize('NFKC').trim().toUpperCase();
    const valid = trainNumberSchema.safeParse(number).success;
    setInvalid(!valid);
    if (valid) onSubmit(number);
  }

  return (
    <form onSubmit={submit}>
      <div className={common.line}>
        <TextField
          size="xs"
          label={label}
          autoFocus={autoFocus}
          autoComplete="off"
          spellCheck={false}
          maxLength={20}
          error={invalid}
          styles={{ input: { textTransform: 'uppercase' } }}
          value={typed}
          onChange={setTyped}
        />
        <ToolButton type="submit">{submitLabel}</ToolButton>
      </div>
      {invalid && <ErrorAlert error={t('unfit')} />}
      <TrainShortcuts
        title={t('due')}
        submitLabel={submitLabel}
        items={due.map(({ number, date, at }) => ({
          key: date + number,
          number,
          detail: at.slice(11, 16),

          onClick: () => onSubmit(number),
        }))}
      />
    </form>
  );
}

interface TrainShortcut {
  key: string;
  number: string;
  detail: string;
  onClick: () => void;
}

interface TrainShortcutsProps {
  title: string;
  submitLabel?: string;
  items: readonly TrainShortcut[];
}

/** One-click buttons for trains. The list freezes while hovered, so a train's step cannot change what is clicked. */
export function TrainShortcuts({ title, submitLabel = title, items }: TrainShortcutsProps): ReactNode {
  const [held, hold] = useState<readonly TrainShortcut[]>();
  const release = (): void => hold(undefined);
  const shown = held ?? items;
  if (shown.length === 0) return null;
  return (
    <div role="group" aria-label={title} onPointerEnter={() => hold(items)} onPointerLeave={release}>
      <p className={common.caption}>{title}</p>
      <div className={common.offers}>
        {shown.map(({ key, number, detail, onClick }) => (
          <Button
            key={key}
            size="compact-sm"
            variant="default"
            aria-label={`${submitLabel} ${number} ${detail}`}
            onClick={({ detail }) => detail < 2 && onClick()}
          >
            {number} <small>{detail}</small>
          </Button>
        ))}
      </div>
    </div>
  );
}

/** Shortcuts for the few trains nearest to a station, in the territory's order. */
export function useNearbyShortcuts(
  station: string,
  except: (train: Train) => boolean,
  onPick: (train: Train) => void,
): TrainShortcut[] {
  const nameOf = useStationName();
  const order = new Map(useTerritory().stations.map(({ code }, index) => [code, index]));
  const away = (train: Train): number =>
    Math.abs((order.get(train.station) ?? 0) - (order.get(station) ?? 0));
  return useEntries('train')
    .filter((train) => !except(train))
    .sort((a, b) => away(a) - away(b))
    .slice(0, MAX_SHORTCUTS)
    .sort((a, b) => a.number.localeCompare(b.number))
    .map((train) => ({
      key: train.id,
      number: train.number,
      detail: train.station === station ? train.track : nameOf(train.station),
      onClick: () => onPick(train),
    }));
}

type BerthChoice = Pick<Train, 'station' | 'track'> & { kind: Train['trackKind'] };

/** Selects for a station and one of its tracks. `berth` is undefined until the station has loaded. */
export function useBerthFields(first: string): { fields: ReactNode; berth?: BerthChoice } {
  const t = useTrainTexts();
  const { stations } = useTerritory();
  const [code, setCode] = useState(first);
  const [id, setId] = useState<string>();
  const tracks = useStation(code)?.elements.filter(isTrack) ?? [];
  const track = tracks.find((each) => `${each.id}` === id) ?? tracks[0];
  const fields = (
    <>
      <NativeSelect
        size="xs"
        label={t('station')}
        data={stations.map((each) => ({ value: each.code, label: each.name }))}
        value={code}
        onChange={({ target }) => setCode(target.value)}
      />
      <NativeSelect
        size="xs"
        label={t('track')}
        data={tracks.map((each) => ({ value: `${each.id}`, label: each.name }))}
        value={`${track?.id}`}
        onChange={({ target }) => setId(target.value)}
      />
    </>
  );
  return { fields, berth: track && { station: code, track: track.name, kind: track.kind } };
}
