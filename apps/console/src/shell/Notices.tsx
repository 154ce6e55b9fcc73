import { inBothLanguages, type Text } from '@gwanje/texts';
import { describeFact, type Fact } from '@gwanje/contract';
import { CloseButton } from '@mantine/core';
import { type ReactNode, useRef, useState, useSyncExternalStore } from 'react';
import { useLocation } from 'wouter';
import { areaUrl } from '../areas/queries';
import { useAreaTexts } from '../areas/texts';
import { TextLink } from '../components/buttons';
import { useFeed, useFeedMessages } from '../feed/FeedProvider';
import { useQueryParams } from '../navigation/query-string';
import { useActor } from '../auth/rights';
import { useCommonTexts } from '../components/texts';
import styles from './shell.module.css';

const MAX_NOTICES = 3;

const newTerritory = (version: number): Text => ({
  en: `Territory version ${version} is now in force.`,
  ko: `새 관제 구간(버전 ${version})이 적용되었습니다.`,
});

/** Whether someone else gave the user an area, took one from them, or declined their handover. */
function concernsUser(user: string, fact: Fact, wasInHandover: (area: string) => boolean): boolean {
  if (fact.type !== 'area' || fact.user === undefined || fact.user === user) return false;
  if (fact.event === 'decline') return wasInHandover(fact.area.id);
  return (fact.was === user) !== (fact.area.holder === user);
}

/** Notices that the user must see on any screen. They overlay a corner, so that the diagram never moves. */
export function Notices(): ReactNode {
  const t = useAreaTexts();
  const common = useCommonTexts();
  const { user } = useActor();
  const feed = useFeed();
  const areas = useSyncExternalStore(feed.subscribe, () => feed.entries('area'));
  const [notices, setNotices] = useState<Text[]>([]);
  const known = useRef({ territory: feed.territory, areas });
  const [path] = useLocation();
  const chosen = useQueryParams().get('area');

  useFeedMessages((message) => {
    const before = known.current;
    known.current = { territory: feed.territory, areas: feed.entries('area') };
    const wasInHandover = (name: string): boolean =>
      before.areas.some(
        ({ id, holder, requestedBy, offer }) =>
          id === name && [holder, requestedBy, offer?.to].includes(user),
      );
    const facts = message.event === 'facts' ? message.data.facts : [];
    const fresh = facts.filter((fact) => concernsUser(user, fact, wasInHandover)).map(describeFact);
    if (feed.territory && before.territory && feed.territory !== before.territory)
      fresh.push(newTerritory(feed.territory));
    // Merged areas change hands with one fact each, which are shown as one notice.
    const joined = inBothLanguages((each) => fresh.map((text) => text[each]).join('\n'));
    if (fresh.length > 0) setNotices((old) => [...old, joined].slice(-MAX_NOTICES));
  });

  const dismiss = (index: number): void => setNotices(notices.toSpliced(index, 1));
  const handovers = areas.flatMap(({ id: area, holder, requestedBy, offer, mergedInto }) => {
    if (mergedInto !== null || (path === '/areas' && chosen === area)) return [];
    if (offer?.to === user) return { area, text: t('offersYou', { area, user: holder ?? '' }) };
    return holder === user && requestedBy ? { area, text: t('asksYou', { area, user: requestedBy }) } : [];
  });
  return (
    <div role="region" aria-label={common('notices')} aria-live="polite" className={styles.notices}>
      {notices.map((text, index) => (
        <div key={index}>
          <span>{t(text)}</span>
          <CloseButton size="sm" aria-label={common('close')} onClick={() => dismiss(index)} />
        </div>
      ))}
      {handovers.map(({ area, text }) => (
        <div key={area}>
          <span>
            {text} <TextLink href={areaUrl(area)}>{t('review')} →</TextLink>
          </span>
        </div>
      ))}
    </div>
  );
}
