import { type Tag, TAG_PURPOSE_NAMES } from '@gwanje/contract';
import { KIND_NAMES } from '@gwanje/protocol';
import { type Element, isRoute, type Station } from '@gwanje/territory';
import { type ReactNode, useSyncExternalStore } from 'react';
import { useLanguage } from '../language/language';
import desk from '../parts/desk.module.css';
import { useMinute } from '../parts/useMinute';
import { useStationName } from '../parts/useStationName';
import { useSource } from '../source/context';
import { useEntries } from '../source/hooks';
import { TagChip } from './TagChip';
import styles from './tags.module.css';
import { useTagTexts } from './texts';

/** An element and, as a route has no symbol of its own, the routes that start at it. */
export const withRoutes = ({ elements }: Station, element: Element): Element[] => [
  element,
  ...elements.filter((each) => isRoute(each) && each.signal === element.id),
];

/** The tags that an element's panel shows, at the source's time. */
export function useTagsAt(station: Station, element: Element): Tag[] {
  const ids = withRoutes(station, element).map(({ id }) => id);
  return useEntries('tag').filter((tag) => tag.station === station.code && ids.includes(tag.elementId));
}

/** `bare` under a heading that says what the time is. */
export function Due({ until, bare }: Pick<Tag, 'until'> & { bare?: boolean }): ReactNode {
  const t = useTagTexts();
  const minute = useMinute();
  const source = useSource();
  // The alarm that comes with its being overdue is what makes the source tell of a change.
  const overdue = useSyncExternalStore(
    source.subscribe,
    () => until !== null && Date.parse(until) <= source.now(),
  );
  return (
    until && (
      <span className={overdue ? desk.fault : undefined}>
        {bare && !overdue ? minute(until) : t(overdue ? 'overdue' : 'dueAt', { time: minute(until) })}
      </span>
    )
  );
}

interface Props {
  tag: Tag;
  /** It says what it is on. */
  named?: boolean;
  children?: ReactNode;
}

export function TagCard({ tag, named, children }: Props): ReactNode {
  const language = useLanguage();
  const [minute, nameOf] = [useMinute(), useStationName()];
  const { type, station, kind, element, text, purpose, user, placedAt, until } = tag;
  return (
    <div className={styles.card}>
      <TagChip type={type} />
      {named && <b>{`${nameOf(station)} ${KIND_NAMES[kind][language]} ${element}`}</b>}
      <p>{text}</p>
      <small>{[TAG_PURPOSE_NAMES[purpose][language], user, minute(placedAt)].join(' · ')}</small>
      <small>
        <Due until={until} />
      </small>
      {children}
    </div>
  );
}
