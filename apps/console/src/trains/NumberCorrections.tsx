import type { Train } from '@gwanje/contract';
import { Button, NativeSelect } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { DisabledWithout } from '../auth/RequireRight';
import { ToolButton } from '../components/buttons';
import common from '../components/common.module.css';
import { useEntries, useStationHeading } from '../state/hooks';
import { NumberForm, TrainShortcuts, useBerthFields, useNearbyShortcuts } from './fields';
import { useCorrection } from './queries';
import { useTrainTexts } from './texts';

export function NumberCorrections({ train, autoFocus }: { train: Train; autoFocus?: boolean }): ReactNode {
  const t = useTrainTexts();

  const [done, setDone] = useState(0);
  const { mutate, refusal } = useCorrection(() => setDone(done + 1));

  const link = useStationHeading(train.station)?.link;
  const which = { number: train.number, id: train.id };
  const isThis = ({ id }: Train): boolean => id === train.id;
  const near = useNearbyShortcuts(train.station, isThis, ({ number }) =>
    mutate({ action: 'exchange', ...which, with: number }),
  );
  return (
    <section>
      <h3>{t('correct')}</h3>
      <DisabledWithout right="trains">
        <div className={common.buttons}>
          <ToolButton onClick={() => mutate({ action: 'delete', ...which })}>{t('delete')}</ToolButton>
          {link?.profile === 'concentrator' && (
            <ToolButton onClick={() => mutate({ action: 'send', ...which })}>{t('send')}</ToolButton>
          )}
          {train.doubt && (
            <Button size="xs" onClick={() => mutate({ action: 'confirm', ...which })}>
              {t('confirm')}
            </Button>
          )}
        </div>
        {refusal}
        <NumberForm
          key={done}
          label={t('newNumber')}
          submitLabel={t('modify')}
          station={train.station}
          autoFocus={autoFocus}
          onSubmit={(to) => mutate({ action: 'modify', ...which, to })}
        />
        <TrainShortcuts key={`offers ${done}`} title={t('exchangeWith')} items={near} />
        <details className={common.more}>
          <summary>{t('farther')}</summary>
          <MoveOrExchange train={train} mutate={mutate} />
        </details>
      </DisabledWithout>
    </section>
  );
}

interface MoveOrExchangeProps {
  train: Train;
  mutate: ReturnType<typeof useCorrection>['mutate'];
}

function MoveOrExchange({ train, mutate }: MoveOrExchangeProps): ReactNode {
  const t = useTrainTexts();
  const { fields, berth } = useBerthFields(train.station);
  const [other, setOther] = useState('');
  const numbers = new Set(useEntries('train').flatMap(({ id, number }) => (id === train.id ? [] : number)));
  const which = { number: train.number, id: train.id };
  const exchange = (): void => mutate({ action: 'exchange', ...which, with: other });
  return (
    <>
      <div className={common.line}>
        {fields}
        <ToolButton disabled={!berth} onClick={() => berth && mutate({ action: 'move', ...which, ...berth })}>
          {t('move')}
        </ToolButton>
      </div>
      <div className={common.line}>
        <NativeSelect
          size="xs"
          label={t('number')}
          data={[{ value: '', label: '–' }, ...[...numbers].sort()]}
          value={numbers.has(other) ? other : ''}
          onChange={({ target }) => setOther(target.value)}
        />
        <ToolButton disabled={!numbers.has(other)} onClick={exchange}>
          {t('exchange')}
        </ToolButton>
      </div>
    </>
  );
}
