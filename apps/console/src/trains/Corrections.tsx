import type { Train } from '@gwanje/contract';
import { Button, NativeSelect } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Allowed } from '../parts/Allowed';
import styles from '../parts/desk.module.css';
import { useStationName } from '../parts/useStationName';
import { useTerritory } from '../source/context';
import { useEntries } from '../source/hooks';
import { NumberForm, Offers, useBerthFields, useTrainsNear } from './fields';
import { useCorrection } from './queries';
import { useTrainTexts } from './texts';

/** Everything that a supervisor can do to a train's number. */
export function Corrections({ train, autoFocus }: { train: Train; autoFocus?: boolean }): ReactNode {
  const t = useTrainTexts();
  const nameOf = useStationName();
  const [done, setDone] = useState(0);
  const { make, refusal } = useCorrection(() => setDone(done + 1));
  const near = useTrainsNear(train.station, ({ id }) => id === train.id);
  const link = useTerritory().stations.find(({ code }) => code === train.station)?.link;
  const which = { number: train.number, id: train.id };
  return (
    <section>
      <h3>{t('correct')}</h3>
      <Allowed right="trains">
        <div className={styles.buttons}>
          <Button size="xs" variant="default" onClick={() => make({ action: 'delete', ...which })}>
            {t('delete')}
          </Button>
          {link?.profile === 'concentrator' && (
            <Button size="xs" variant="default" onClick={() => make({ action: 'send', ...which })}>
              {t('send')}
            </Button>
          )}
          {train.doubt && (
            <Button size="xs" onClick={() => make({ action: 'confirm', ...which })}>
              {t('confirm')}
            </Button>
          )}
        </div>
        {refusal}
        <NumberForm
          key={done}
          label={t('newNumber')}
          verb={t('modify')}
          station={train.station}
          autoFocus={autoFocus}
          onGive={(to) => make({ action: 'modify', ...which, to })}
        />
        <Offers
          key={`offers ${done}`}
          title={t('exchangeWith')}
          items={near.map(({ id, number, station, track }) => ({
            key: id,
            number,
            aside: station === train.station ? track : nameOf(station),

            act: () => make({ action: 'exchange', ...which, with: number }),
          }))}
        />
        <details className={styles.more}>
          <summary>{t('farther')}</summary>
          <Farther train={train} make={make} />
        </details>
      </Allowed>
    </section>
  );
}

function Farther({
  train,
  make,
}: {
  train: Train;
  make: ReturnType<typeof useCorrection>['make'];
}): ReactNode {
  const t = useTrainTexts();
  const { fields, berth } = useBerthFields(train.station);
  const [other, setOther] = useState('');
  const numbers = new Set(useEntries('train').flatMap(({ id, number }) => (id === train.id ? [] : number)));
  const which = { number: train.number, id: train.id };
  return (
    <>
      <div className={styles.line}>
        {fields}
        <Button
          size="xs"
          variant="default"
          disabled={!berth}
          onClick={() => berth && make({ action: 'move', ...which, ...berth })}
        >
          {t('move')}
        </Button>
      </div>
      <div className={styles.line}>
        <NativeSelect
          size="xs"
          label={t('number')}
          data={[{ value: '', label: '–' }, ...[...numbers].sort()]}
          value={numbers.has(other) ? other : ''}
          onChange={({ target }) => setOther(target.value)}
        />
        <Button
          size="xs"
          variant="default"
          disabled={!numbers.has(other)}
          onClick={() => make({ action: 'exchange', ...which, with: other })}
        >
          {t('exchange')}
        </Button>
      </div>
    </>
  );
}
