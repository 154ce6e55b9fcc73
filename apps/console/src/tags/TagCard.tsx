import { type Tag, TAG_PURPOSE_NAMES } from '@gwanje/contract';
import { KIND_NAMES } from '@gwanje/protocol';
import { type Element, isRoute, type Station } from '@gwanje/territory';
import { type ReactNode, useSyncExternalStore } from 'react';
import { useLanguage } from '../i18n/language';
import common from '../components/common.module.css';
import { useEntries, useFormatMinute, useSource, useStationName } from '../state/hooks';
import { TagChip } from './TagChip';
import styles from './tags.module.css';
import { useTagTexts } from './texts';

/** An element and the routes that start at it, as a route has no symbol of its own. */
export const withRoutes = ({ elements }: Station, element: Element): Element[] => [
  element,
  ...elements.filter((each) => isRoute(each) && each.signal === element.id),
];

export function useTagsAt(station: Station, element: Element): Tag[] {
  const ids = withRoutes(station, element).map(({ id }) => id);
  return useEntries('tag').filter((tag) => tag.station === station.code && ids.includes(tag.elementId));
}

/** With `bare`, only the time is shown, for use under a column heading. */
export function DueTime({ until, bare }: Pick<Tag, 'until'> & { bare?: boolean }): ReactNode {
  const t = useTagTexts();
  const minute = useFormatMinute();
  const source = useSource();
  // No timer is needed: the overdue alarm makes the source notify its subscribers.
  const isOverdue = (): boolean => until !== null && Date.parse(until) <= source.now();
  const overdue = useSyncExternalStore(source.subscribe, isOverdue);
  return (
    until && (
      <span className={overdue ? common.fault : undefined}>
        {bare && !overdue ? minute(until) : t(overdue ? 'overdue' : 'dueAt', { time: minute(until) })}
      </span>
    )
  );
}

interface Props {
  tag: Tag;
  showElement?: boolean;
  children?: ReactNode;
}

export function TagCard({ tag, showElement, children }: Props): ReactNode {
  const language = useLanguage();
  const minute = useFormatMinute();
  const nameOf = useStationName();
  const { type, station, kind, element, text, purpose, user, placedAt, until } = tag;
  return (
    <div className={styles.card}>
      <TagChip type={type} />
      {showElement && <b>{`${nameOf(station)} ${KIND_NAMES[kind][language]} ${element}`}</b>}
      <p>{text}</p>
      <small>{[TAG_PURPOSE_NAMES[purpose][language], user, minute(placedAt)].join(' · ')}</small>
      <small>
        <DueTime until={until} />
      </small>
      {children}
    </div>
  );
}
