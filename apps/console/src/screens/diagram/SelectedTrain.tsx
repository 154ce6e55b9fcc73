import { Button } from '@mantine/core';
import { type ReactNode, useEffect } from 'react';
import { updateDiagramLocation, selectElement, useDiagramLocation } from '../../diagram/diagram-location';
import { useEntries } from '../../state/hooks';
import { useTrainTexts } from '../../trains/texts';
import { TrainPanel } from '../../trains/TrainPanel';

/** The selected train's panel. While the train is followed, the diagram moves from station to station with it. */
export function SelectedTrain({ id }: { id: string }): ReactNode {
  const t = useTrainTexts();
  const { follow, station, show } = useDiagramLocation();
  const train = useEntries('train').find((each) => each.id === id);
  const at = follow && train?.station;
  useEffect(() => {
    if (at && (at !== station || show === 'line'))
      updateDiagramLocation({ station: at, camera: undefined, show: show === 'line' ? undefined : show });
  }, [at, station, show]);
  return (
    <TrainPanel train={train} autoFocus={!follow} onClose={() => selectElement()}>
      <Button
        mt={8}
        size="xs"
        variant={follow ? 'filled' : 'default'}
        aria-pressed={follow !== undefined}
        onClick={() => updateDiagramLocation({ follow: follow ? undefined : '1' })}
      >
        {t(follow ? 'following' : 'follow')}
      </Button>
    </TrainPanel>
  );
}
