import type { Briefing as Open } from '@gwanje/contract';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { PriorityMark } from '../../alarms/PriorityMark';
import { get, textOf } from '../../api/client';
import styles from '../../areas/areas.module.css';
import { REFRESH_MS } from '../../areas/queries';
import { useAreaTexts } from '../../areas/texts';
import { describeOrder } from '../../commands/order';
import { useLanguage } from '../../language/language';
import desk from '../../parts/desk.module.css';
import { useStationName } from '../../parts/useStationName';
import { TagCard } from '../../tags/TagCard';

/** What whoever takes an area takes on with it. */
export function Briefing({ area }: { area: string }): ReactNode {
  const t = useAreaTexts();
  const language = useLanguage();
  const { data, error } = useQuery({
    queryKey: ['briefing', area],
    queryFn: () => get<Open>(`/areas/${encodeURIComponent(area)}/briefing`),
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  });
  return (
    <section aria-label={t('briefing', { area })} tabIndex={0} className={styles.briefing}>
      <h2>{t('briefing', { area })}</h2>
      {error ? (
        <p role="alert" className={desk.refusal}>
          {textOf(error)[language]}
        </p>
      ) : (
        data && <Lists {...data} />
      )}
    </section>
  );
}

function Lists({ alarms, tags, commands }: Open): ReactNode {
  const t = useAreaTexts();
  const language = useLanguage();
  const nameOf = useStationName();
  const part = (name: keyof Open, items: ReactNode[]): ReactNode => (
    <div>
      <h3>{t(name, { n: items.length })}</h3>
      {items.length === 0 ? (
        <span className={desk.quiet}>{t('nothing')}</span>
      ) : name === 'tags' ? (
        items
      ) : (
        <ul className={desk.log}>{items}</ul>
      )}
    </div>
  );
  return (
    <div>
      {part(
        'alarms',
        alarms.map(({ id, priority, station, text, active, shelved, acknowledgedBy }) => (
          <li key={id}>
            <PriorityMark bare priority={priority} />
            <span>
              {nameOf(station)} {text[language]}{' '}
              <small>
                {[
                  !active && t('cleared'),
                  shelved ? t('shelved') : acknowledgedBy ? `✓ ${acknowledgedBy}` : t('unacknowledged'),
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </small>
            </span>
          </li>
        )),
      )}
      {part(
        'tags',
        tags.map((tag) => <TagCard key={tag.id} tag={tag} named />),
      )}
      {part(
        'commands',
        commands.map((command) => (
          <li key={command.id}>
            <span>
              {nameOf(command.station)} {describeOrder(command, language)} <small>{command.user}</small>
            </span>
          </li>
        )),
      )}
    </div>
  );
}
