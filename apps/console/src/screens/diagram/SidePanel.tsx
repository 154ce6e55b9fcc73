import { PROFILE_TRAITS } from '@gwanje/protocol';
import { type Element, isTrack, type Route, type Station } from '@gwanje/territory';
import { CloseButton, Tabs } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { AreaPrompt } from '../../areas/AreaPrompt';
import { Stacks } from '../../auto/Stacks';
import { StationAuto } from '../../auto/StationAuto';
import { CommandList } from '../../commands/CommandList';
import page from '../../components/page.module.css';
import { ElementHeading, RawBits, RecentChanges } from '../../diagram/ElementDetails';
import { selectElement, selectTrain, useDiagramLocation } from '../../diagram/diagram-location';
import { useHasRight } from '../../auth/rights';
import { useStationHeading, useTerritory } from '../../state/hooks';
import { ElementTags } from '../../tags/ElementTags';
import { StationNumbers, TrackNumbers } from '../../trains/StationNumbers';
import { ActionList } from '../../commands/ActionList';
import { SelectedTrain } from './SelectedTrain';
import styles from './panel.module.css';
import { useDiagramScreenTexts } from './texts';
import { TrainerPanel } from './TrainerPanel';
import type { OfferedActions } from '../../commands/useOfferedActions';

interface Props {
  station: Station | undefined;
  element: Element | undefined;
  offers: OfferedActions;
  onTrace: (route: Route | undefined) => void;
}

/** Shows the selected train, element or station, and below it the stacked routes and the latest commands. */
export function SidePanel({ station, element, offers, onTrace }: Props): ReactNode {
  const t = useDiagramScreenTexts();
  const mayTrain = useHasRight('trainer');
  const trainer = useTerritory().trainer && mayTrain;
  const { train } = useDiagramLocation();
  const [chosenTab, setTab] = useState<string | null>('control');
  const tab = trainer ? chosenTab : 'control';
  return (
    <aside aria-label={t('panel')} className={`${page.dock} ${styles.panel}`}>
      <Tabs value={tab} onChange={setTab} keepMounted={false} color="var(--choice)" className={styles.tabs}>
        {trainer && (
          <Tabs.List grow>
            <Tabs.Tab value="control">{t('control')}</Tabs.Tab>
            <Tabs.Tab value="trainer">{t('trainer')}</Tabs.Tab>
          </Tabs.List>
        )}
        {train && tab === 'control' && (
          <Tabs.Panel value="control" className={styles.selection}>
            <SelectedTrain id={train} />
          </Tabs.Panel>
        )}
        {station && !(train && tab === 'control') && (
          <div key={`${station.code} ${element?.id}`} className={styles.selection}>
            {element ? (
              <ElementHeading station={station} element={element} />
            ) : (
              <StationHeading station={station} />
            )}
            <Tabs.Panel value="control">
              {element && <ElementTags station={station} element={element} />}
              {element && isTrack(element) && (
                <TrackNumbers station={station} track={element} onPick={selectTrain} />
              )}
              <AreaPrompt station={station.code} />
              {(!element || element.kind === 'mode') && <StationAuto station={station} />}
              <ActionList station={station} offers={offers} onTrace={onTrace} />
              {!element && <StationNumbers station={station} />}
              {element && <RecentChanges station={station} element={element} />}
              {element && <RawBits station={station} element={element} />}
            </Tabs.Panel>
            <Tabs.Panel value="trainer">
              <TrainerPanel station={station} element={element} />
            </Tabs.Panel>
            {element && (
              <CloseButton
                aria-label={t('close')}
                title={t('close')}
                className={page.dockClose}
                onClick={() => selectElement()}
              />
            )}
          </div>
        )}
      </Tabs>
      <Stacks />
      <CommandList />
    </aside>
  );
}

function StationHeading({ station }: { station: Station }): ReactNode {
  const t = useDiagramScreenTexts();
  const link = useStationHeading(station.code)?.link;
  const details = [
    station.code,
    station.km !== undefined && `${station.km} km`,
    link ? t(PROFILE_TRAITS[link.profile].name) : t('noLink'),
  ];
  return (
    <header>
      <h2>{station.name}</h2>
      <p className={styles.aside}>{details.filter(Boolean).join(' · ')}</p>
      {station.drawing && <p className={styles.aside}>{t('start')}</p>}
    </header>
  );
}
