import type { ReactNode } from 'react';
import { AlarmStrip } from '../../alarms/AlarmStrip';
import { selectTrain } from '../../diagram/diagram-location';
import { RailwayView } from '../../diagram/RailwayView';
import { useDiagramView } from '../../diagram/useDiagramView';
import { Exits, RouteHint } from './Exits';
import styles from './screen.module.css';
import { SidePanel } from './SidePanel';
import { useEntranceExit } from './useEntranceExit';
import { useOfferedActions } from '../../commands/useOfferedActions';

export function DiagramScreen(): ReactNode {
  const shown = useDiagramView();
  const { station, element } = shown;
  const offers = useOfferedActions(station?.code, element);
  const routing = useEntranceExit(shown, offers.items);

  return (
    <div className={styles.screen}>
      <div className={styles.main}>
        <div className={styles.railway}>
          <RailwayView
            shown={shown}
            onPick={routing.pick}
            onPickTrain={selectTrain}
            path={routing.traced}
            overlay={(scene, view) => <Exits scene={scene} view={view} routing={routing} />}
            hint={routing.entrance && <RouteHint routing={routing} />}
          />
        </div>
        <AlarmStrip />
      </div>
      <SidePanel station={station} element={element} offers={offers} onTrace={routing.trace} />
    </div>
  );
}
