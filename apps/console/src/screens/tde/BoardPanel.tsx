import {
  type Board,
  type BoardTrain,
  TDE_TYPE_NAMES,
  type TdeOverview,
  type TdeRequest,
  tdeRequestSchema,
} from '@gwanje/contract';
import { TDE_TYPES, type TdeType } from '@gwanje/protocol';
import { Button, Checkbox, NativeSelect, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { ClosePanelButton, ToolButton } from '../../components/buttons';
import { ErrorAlert } from '../../components/ErrorAlert';
import { useSource, useStationName, useTerritory } from '../../state/hooks';
import { DisabledWithout } from '../../auth/RequireRight';
import common from '../../components/common.module.css';
import { useServerAction } from '../../api/useServerAction';
import { timeOfDay } from '../../time/date-time';
import { useRecordedFacts } from '../../trains/queries';
import { Messages } from '../../trains/StationNumbers';
import styles from './tde.module.css';
import { useTdeTexts } from './texts';

type Codes = Pick<TdeOverview, 'destinations' | 'classes'>;
type Draft = Record<'destination' | 'trainClass' | 'arrival' | 'departure', string>;

interface Props {
  station: string;
  platform: number;
  board: Board | undefined;
  codes: Codes;
  onClose: () => void;
}

/** The form starts with what the board shows, and does not follow later changes. */
export function BoardPanel({ station, platform, board, codes, onClose }: Props): ReactNode {
  const t = useTdeTexts();
  const nameOf = useStationName();
  const now = timeOfDay(useSource().now(), useTerritory().timeZone).slice(0, 5);
  const draftOf = (train: BoardTrain | null | undefined): Draft => ({
    destination: `${train?.destination ?? codes.destinations[0]?.code ?? 0}`,
    trainClass: `${train?.trainClass ?? codes.classes[0]?.code ?? 0}`,
    arrival: train?.arrival ?? now,
    departure: train?.departure ?? now,
  });
  const [current, setCurrent] = useState(() => draftOf(board?.current));
  const [next, setNext] = useState(() => draftOf(board?.next));
  const [hasNext, setHasNext] = useState(Boolean(board?.next));
  const toggleNext = (): void => setHasNext(!hasNext);
  const [type, setType] = useState<TdeType>('display');
  const [invalid, setInvalid] = useState(false);

  const { mutate, refusal } = useServerAction((request: TdeRequest | 'handBack') =>
    request === 'handBack'
      ? api.delete('/stations/{code}/tde/{platform}', { path: { code: station, platform } })
      : api.post('/stations/{code}/tde', { path: { code: station }, body: request }),
  );
  const announcements = useRecordedFacts('message', { station, limit: 100 }).filter(
    ({ request }) => request.type === 'tde' && request.tde.platform === platform,
  );

  function send(as: TdeType): void {
    const given = ({ destination, trainClass, ...times }: Draft): object => ({
      ...times,
      destination: Number(destination),
      trainClass: Number(trainClass),
    });
    const { data } = tdeRequestSchema.safeParse({
      type: as,
      platform,
      current: given(current),
      next: hasNext ? given(next) : undefined,
    });
    setInvalid(!data);
    if (data) mutate(data);
  }

  return (
    <div className={common.chosen}>
      <h2>{t('board', { station: nameOf(station), platform })}</h2>
      <p className={common.remark}>{t('explanation')}</p>
      {board?.failure && <p className={common.refusal}>{t(board.failure.text)}</p>}
      <DisabledWithout right="boards">
        <form
          onSubmit={(event) => {
            event.preventDefault();
            send(type);
          }}
        >
          <TrainFields title={t('current')} codes={codes} draft={current} onChange={setCurrent} />
          <Checkbox size="xs" my={10} label={t('showNext')} checked={hasNext} onChange={toggleNext} />
          {hasNext && <TrainFields title={t('next')} codes={codes} draft={next} onChange={setNext} />}
          <div className={common.line}>
            <NativeSelect
              size="xs"
              label={t('message')}
              data={TDE_TYPES.filter((each) => each !== 'announce').map((value) => ({
                value,
                label: t(TDE_TYPE_NAMES[value]),
              }))}
              value={type}
              onChange={({ target }) => setType(target.value as TdeType)}
            />
            <Button type="submit" size="xs">
              {t('override')}
            </Button>
          </div>
        </form>
        <div className={common.buttons}>
          <ToolButton onClick={({ detail }) => detail < 2 && send('announce')}>
            {t('sendAnnouncement')}
          </ToolButton>
          <ToolButton disabled={!board?.overriddenBy} onClick={() => mutate('handBack')}>
            {t('handBack')}
          </ToolButton>
        </div>
      </DisabledWithout>
      {invalid ? <ErrorAlert error={t('badTime')} /> : refusal}
      <Messages title={t('announcements')} messages={announcements} />
      <ClosePanelButton onClick={onClose} />
    </div>
  );
}

interface TrainFieldsProps {
  title: string;
  codes: Codes;
  draft: Draft;
  onChange: (draft: Draft) => void;
}

function TrainFields({ title, codes, draft, onChange }: TrainFieldsProps): ReactNode {
  const t = useTdeTexts();
  const field = (name: keyof Draft) => ({
    size: 'xs',
    label: t(name),
    value: draft[name],
    onChange: ({ target }: { target: { value: string } }) => onChange({ ...draft, [name]: target.value }),
  });
  const code = (name: 'destination' | 'trainClass', named: Codes['classes'], max: number): ReactNode => {
    if (named.length === 0) return <TextInput type="number" min={0} max={max} {...field(name)} />;
    const names = new Map([[draft[name], t('code', { code: draft[name] })]]);
    if (named.some((each) => `${each.code}` === draft[name])) names.clear();
    for (const each of named) names.set(`${each.code}`, each.name);
    return <NativeSelect data={[...names].map(([value, label]) => ({ value, label }))} {...field(name)} />;
  };
  return (
    <fieldset className={styles.fields}>
      <legend>{title}</legend>
      <div className={common.line}>
        {code('destination', codes.destinations, 0xff)}
        {code('trainClass', codes.classes, 0xffff)}
      </div>
      <div className={common.line}>
        <TextInput autoComplete="off" maxLength={5} {...field('arrival')} />
        <TextInput autoComplete="off" maxLength={5} {...field('departure')} />
      </div>
    </fieldset>
  );
}
