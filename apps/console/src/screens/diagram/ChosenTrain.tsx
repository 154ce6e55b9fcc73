import { Button } from '@mantine/core';
import { type ReactNode, useEffect } from 'react';
import { adjustPlace, select, usePlace } from '../../diagram/place';
import { useEntries } from '../../source/hooks';
import { useTrainTexts } from '../../trains/texts';
import { TrainPanel } from '../../trains/TrainPanel';

/** The chosen train's panel. While it is followed, the diagram goes from station to station with it. */
export function ChosenTrain({ id }: { id: string }): ReactNode {
  const t = useTrainTexts();
  const { follow, station, show } = usePlace();
  const train = useEntries('train').find((each) => each.id === id);
  const at = follow && train?.station;
  useEffect(() => {
    if (at && (at !== station || show === 'line'))
      adjustPlace({ station: at, camera: undefined, show: show === 'line' ? undefined : show });
  }, [at, station, show]);
  return (
    <TrainPanel train={train} autoFocus={!follow} onClose={() => select()}>
      <Button
        mt={8}
        size="xs"
        variant={follow ? 'filled' : 'default'}
        aria-pressed={follow !== undefined}
        onClick={() => adjustPlace({ follow: follow ? undefined : '1' })}
      >
        {t(follow ? 'following' : 'follow')}
      </Button>
    </TrainPanel>
  );
}
