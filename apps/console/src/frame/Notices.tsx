import { inBothLanguages, type Text } from '@gwanje/texts';
import { describeFact, type Fact } from '@gwanje/contract';
import { CloseButton } from '@mantine/core';
import { type ReactNode, useRef, useState, useSyncExternalStore } from 'react';
import { Link, useLocation } from 'wouter';
import { areaAddress } from '../areas/queries';
import { useAreaTexts } from '../areas/texts';
import { useLanguage } from '../language/language';
import { useFeed, useFeedMessages } from '../live/context';
import { useParameters } from '../parts/address';
import page from '../parts/page.module.css';
import { useActor } from '../parts/rights';
import { usePartTexts } from '../parts/texts';
import styles from './frame.module.css';

const MOST_NEWS = 3;

const newTerritory = (version: number): Text => ({
  en: `Territory version ${version} is now in force.`,
  ko: `새 관제 구간(버전 ${version})이 적용되었습니다.`,
});

/** Another person has given the user an area, taken one from them, or ended their handover. */
function isNewsTo(user: string, fact: Fact, wasInHandover: (area: string) => boolean): boolean {
  if (fact.type !== 'area' || fact.user === undefined || fact.user === user) return false;
  if (fact.event === 'decline') return wasInHandover(fact.area.id);
  return (fact.was === user) !== (fact.area.holder === user);
}

/** What the user must hear of on any screen. It lies over a corner, so that it never moves the diagram. */
export function Notices(): ReactNode {
  const [t, common] = [useAreaTexts(), usePartTexts()];
  const language = useLanguage();
  const { user } = useActor();
  const feed = useFeed();
  const areas = useSyncExternalStore(feed.subscribe, () => feed.entries('area'));
  const [news, setNews] = useState<Text[]>([]);
  const known = useRef({ territory: feed.territory, areas });
  const [path] = useLocation();
  const chosen = useParameters().get('area');

  useFeedMessages((message) => {
    const before = known.current;
    known.current = { territory: feed.territory, areas: feed.entries('area') };
    const wasInHandover = (name: string): boolean =>
      before.areas.some(
        ({ id, holder, requestedBy, offer }) =>
          id === name && [holder, requestedBy, offer?.to].includes(user),
      );
    const facts = message.event === 'facts' ? message.data.facts : [];
    const fresh = facts.filter((fact) => isNewsTo(user, fact, wasInHandover)).map(describeFact);
    if (feed.territory && before.territory && feed.territory !== before.territory)
      fresh.push(newTerritory(feed.territory));
    // Merged areas change hands in a fact each, and are one piece of news.
    const joined = inBothLanguages((each) => fresh.map((text) => text[each]).join('\n'));
    if (fresh.length > 0) setNews((old) => [...old, joined].slice(-MOST_NEWS));
  });

  const waiting = areas.flatMap(({ id: area, holder, requestedBy, offer, mergedInto }) => {
    if (mergedInto !== null || (path === '/areas' && chosen === area)) return [];
    if (offer?.to === user) return { area, text: t('offersYou', { area, user: holder ?? '' }) };
    return holder === user && requestedBy ? { area, text: t('asksYou', { area, user: requestedBy }) } : [];
  });
  return (
    <div role="region" aria-label={common('notices')} aria-live="polite" className={styles.notices}>
      {news.map((text, index) => (
        <div key={index}>
          <span>{text[language]}</span>
          <CloseButton
            size="sm"
            aria-label={common('close')}
            onClick={() => setNews(news.toSpliced(index, 1))}
          />
        </div>
      ))}
      {waiting.map(({ area, text }) => (
        <div key={area}>
          <span>
            {text}{' '}
            <Link className={page.link} href={areaAddress(area)}>
              {t('review')} →
            </Link>
          </span>
        </div>
      ))}
    </div>
  );
}
