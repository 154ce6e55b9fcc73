import type { LinkSummary } from '@gwanje/contract';
import { type ReactNode, useMemo, useState } from 'react';
import { useSearchParams } from 'wouter';
import { CommandList } from '../../commands/CommandList';
import { HiddenWithout } from '../../auth/RequireRight';
import page from '../../components/page.module.css';
import { useStations, useTerritory } from '../../state/hooks';
import { Analyser } from './Analyser';
import { FramePanel } from './FramePanel';
import { LineTable } from './LineTable';
import { type LinkHeading, linksOf } from './link-list';
import { LinkPanel } from './LinkPanel';
import styles from './links.module.css';
import panel from './panel.module.css';
import { useLinks, useLinkSettings } from './queries';
import { useLinkTexts } from './texts';
import type { TappedLink, TraceRow } from './frame-trace';

export function LinksScreen(): ReactNode {
  const t = useLinkTexts();
  const { stations, version } = useTerritory();
  const links = useMemo(() => linksOf(stations), [stations]);
  const [query, setQuery] = useSearchParams();
  const link = links.find(({ name }) => name === query.get('link')) ?? links[0];
  const select = (name: string): void => setQuery({ link: name }, { replace: true });
  if (!link) return <p className={styles.note}>{t('noLinks')}</p>;
  return (
    <div className={styles.screen}>
      <LineTable links={links} selected={link} onSelect={select} />
      <SelectedLink key={`${version} ${link.name}`} link={link} />
    </div>
  );
}

/** The analyser, with a side panel for the selected link or frame. */
function SelectedLink({ link }: { link: LinkHeading }): ReactNode {
  const t = useLinkTexts();
  const { links, fresh } = useLinks([link.name]);
  const [summary] = links;
  const tapped = useTappedLink(summary);
  const [frame, setFrame] = useState<TraceRow>();
  return (
    <>
      <HiddenWithout right="links">
        {tapped && <Analyser link={tapped} selected={frame} onSelect={setFrame} />}
      </HiddenWithout>
      <aside aria-label={t('panel')} className={`${page.dock} ${panel.panel}`}>
        {frame && tapped ? (
          <FramePanel key={frame.key} link={tapped} frame={frame} onClose={() => setFrame(undefined)} />
        ) : (
          <>
            <div className={panel.body}>
              {summary && tapped && <LinkPanel link={summary} tapped={tapped} fresh={fresh} />}
            </div>
            <CommandList />
          </>
        )}
      </aside>
    </>
  );
}

/** Undefined until the link's dialect and all its stations have loaded. After that it never changes. */
function useTappedLink(summary: LinkSummary | undefined): TappedLink | undefined {
  const read = useStations(summary?.stations.map(({ code }) => code) ?? []);
  const [tapped, setTapped] = useState<TappedLink>();
  const { terms, ready } = useLinkSettings(summary);
  if (!tapped && ready && summary?.stations.length === read.length) {
    const { name, profile, dialect } = summary;
    const stations = read.map((station, at) => ({ station, stationNo: summary.stations[at]?.stationNo }));
    setTapped({ name, profile, dialect, terms, stations });
  }
  return tapped;
}
