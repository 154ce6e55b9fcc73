import { numberKey, type Train, trainNumberSchema } from '@gwanje/contract';
import { isTrack } from '@gwanje/territory';
import { Button, NativeSelect, TextInput } from '@mantine/core';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import styles from '../parts/desk.module.css';
import { useSource, useTerritory } from '../source/context';
import { useEntries, useStation } from '../source/hooks';
import { useRuns } from './queries';
import { useTrainTexts } from './texts';

const MOST_OFFERED = 3;
const OVERDUE_OFFERED_MS = 15 * 60_000;

interface NumberProps {
  label: string;
  verb: string;
  /** The timetable's trains that are due at this station, and are not on the line, are offered. */
  station: string;
  autoFocus?: boolean;
  onGive: (number: string) => void;
}

export function NumberForm({ label, verb, station, autoFocus, onGive }: NumberProps): ReactNode {
  const t = useTrainTexts();
  const now = useSource().now();
  const [typed, setTyped] = useState('');
  const [unfit, setUnfit] = useState(false);
  const running = new Set(useEntries('train').map(({ number }) => numberKey(number)));
  const due = (useRuns({ station }).data?.items ?? [])
    .filter(({ number, cancelled }) => !cancelled && !running.has(numberKey(number)))
    .flatMap(({ number, date, calls }) => {
      const { arrive, depart } = calls.find((call) => call.station === station) ?? {};
      const at = arrive ?? depart;
      return at && Date.parse(at) > now - OVERDUE_OFFERED_MS ? { number, date, at } : [];
    })
    .sort((a, b) => Math.abs(Date.parse(a.at) - now) - Math.abs(Date.parse(b.at) - now))
    .slice(0, MOST_OFFERED)
    .sort((a, b) => Date.parse(a.at) - Date.parse(b.at));

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    const number = typed.normalize('NFKC').trim().toUpperCase();
    const fits = trainNumberSchema.safeParse(number).success;
    setUnfit(!fits);
    if (fits) onGive(number);
  }

  return (
    <form onSubmit={submit}>
      <div className={styles.line}>
        <TextInput
          size="xs"
          label={label}
          autoFocus={autoFocus}
          autoComplete="off"
          spellCheck={false}
          maxLength={20}
          error={unfit}
          styles={{ input: { textTransform: 'uppercase' } }}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <Button type="submit" size="xs" variant="default">
          {verb}
        </Button>
      </div>
      {unfit && (
        <p role="alert" className={styles.refusal}>
          {t('unfit')}
        </p>
      )}
      <Offers
        title={t('due')}
        verb={verb}
        items={due.map(({ number, date, at }) => ({
          key: date + number,
          number,
          aside: at.slice(11, 16),

          act: () => onGive(number),
        }))}
      />
    </form>
  );
}

interface Offer {
  key: string;
  number: string;
  aside: string;
  act: () => void;
}

/** Trains that one click acts on. They stay as they are under the pointer, so that a train's step cannot change what is clicked. */
export function Offers({
  title,
  verb = title,
  items,
}: {
  title: string;
  verb?: string;
  items: readonly Offer[];
}): ReactNode {
  const [held, hold] = useState<readonly Offer[]>();
  const shown = held ?? items;
  if (shown.length === 0) return null;
  return (
    <div
      role="group"
      aria-label={title}
      onPointerEnter={() => hold(items)}
      onPointerLeave={() => hold(undefined)}
    >
      <p className={styles.caption}>{title}</p>
      <div className={styles.offers}>
        {shown.map(({ key, number, aside, act }) => (
          <Button
            key={key}
            size="compact-sm"
            variant="default"
            aria-label={`${verb} ${number} ${aside}`}
            onClick={({ detail }) => detail < 2 && act()}
          >
            {number} <small>{aside}</small>
          </Button>
        ))}
      </div>
    </div>
  );
}

/** The few trains nearest to a station, in the territory's order. */
export function useTrainsNear(station: string, except: (train: Train) => boolean): Train[] {
  const order = new Map(useTerritory().stations.map(({ code }, index) => [code, index]));
  const away = (train: Train): number =>
    Math.abs((order.get(train.station) ?? 0) - (order.get(station) ?? 0));
  return useEntries('train')
    .filter((train) => !except(train))
    .sort((a, b) => away(a) - away(b))
    .slice(0, MOST_OFFERED)
    .sort((a, b) => a.number.localeCompare(b.number));
}

export interface Berth {
  station: string;
  track: string;
  kind: 'track' | 'blockTrack';
}

/** Two lists, for a station and one of its tracks. `berth` is undefined until the station has been read. */
export function useBerthFields(first: string): { fields: ReactNode; berth?: Berth } {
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
