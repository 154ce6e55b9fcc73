import { PROFILE_TRAITS } from '@gwanje/protocol';
import { type Element, isTrack, type Route, type Station } from '@gwanje/territory';
import { CloseButton, Tabs } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { AreaPrompt } from '../../areas/AreaPrompt';
import { Stacks } from '../../auto/Stacks';
import { StationAuto } from '../../auto/StationAuto';
import { CommandList } from '../../commands/CommandList';
import { ElementHeading, RawBits, RecentChanges } from '../../diagram/ElementFacts';
import { select, selectTrain, usePlace } from '../../diagram/place';
import { useLanguage } from '../../language/language';
import { useMay } from '../../parts/rights';
import { useTerritory } from '../../source/context';
import { ElementTags } from '../../tags/ElementTags';
import { StationNumbers, TrackNumbers } from '../../trains/StationNumbers';
import { Actions } from './Actions';
import { ChosenTrain } from './ChosenTrain';
import styles from './panel.module.css';
import { useScreenTexts } from './texts';
import { TrainerPanel } from './TrainerPanel';
import type { Offers } from './useOffers';

interface Props {
  station: Station | undefined;
  element: Element | undefined;
  offers: Offers;
  onTrace: (route: Route | undefined) => void;
}

/** The selected train or element or, with neither, the station; and under it the stacked routes and the latest commands. */
export function SidePanel({ station, element, offers, onTrace }: Props): ReactNode {
  const t = useScreenTexts();
  const mayTrain = useMay('trainer');
  const trainer = useTerritory().trainer && mayTrain;
  const { train } = usePlace();
  const [chosenTab, setTab] = useState<string | null>('control');
  const tab = trainer ? chosenTab : 'control';
  return (
    <aside aria-label={t('panel')} className={styles.panel}>
      <Tabs value={tab} onChange={setTab} keepMounted={false} color="var(--choice)" className={styles.tabs}>
        {trainer && (
          <Tabs.List grow>
            <Tabs.Tab value="control">{t('control')}</Tabs.Tab>
            <Tabs.Tab value="trainer">{t('trainer')}</Tabs.Tab>
          </Tabs.List>
        )}
        {train && tab === 'control' && (
          <Tabs.Panel value="control" className={styles.selection}>
            <ChosenTrain id={train} />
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
              <Actions station={station} offers={offers} onTrace={onTrace} />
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
                className={styles.close}
                onClick={() => select()}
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
  const t = useScreenTexts();
  const language = useLanguage();
  const link = useTerritory().stations.find(({ code }) => code === station.code)?.link;
  const facts = [
    station.code,
    station.km !== undefined && `${station.km} km`,
    link ? PROFILE_TRAITS[link.profile].name[language] : t('noLink'),
  ];
  return (
    <header>
      <h2>{station.name}</h2>
      <p className={styles.aside}>{facts.filter(Boolean).join(' · ')}</p>
      {station.drawing && <p className={styles.aside}>{t('start')}</p>}
    </header>
  );
}
