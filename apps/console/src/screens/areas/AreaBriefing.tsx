import type { Briefing } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { AlarmListItem } from '../../alarms/AlarmSummary';
import { useApiQuery } from '../../api/query-client';
import styles from '../../areas/areas.module.css';
import { REFRESH_MS } from '../../areas/queries';
import { useAreaTexts } from '../../areas/texts';
import { describeCommand } from '../../commands/command-intent';
import { ErrorAlert } from '../../components/ErrorAlert';
import common from '../../components/common.module.css';
import { useStationName } from '../../state/hooks';
import { TagCard } from '../../tags/TagCard';

/** The open alarms, tags and commands that come with an area at a handover. */
export function AreaBriefing({ area }: { area: string }): ReactNode {
  const t = useAreaTexts();
  const { data, error } = useApiQuery('/areas/{name}/briefing', {
    path: { name: area },
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  });
  return (
    <section aria-label={t('briefing', { area })} tabIndex={0} className={styles.briefing}>
      <h2>{t('briefing', { area })}</h2>
      {error ? <ErrorAlert error={error} /> : data && <Lists {...data} />}
    </section>
  );
}

function Lists({ alarms, tags, commands }: Briefing): ReactNode {
  const t = useAreaTexts();
  const nameOf = useStationName();
  return (
    <div>
      <Part name="alarms">
        {alarms.map((alarm) => (
          <AlarmListItem key={alarm.id} alarm={alarm} station={nameOf(alarm.station)} />
        ))}
      </Part>
      <Part name="tags">
        {tags.map((tag) => (
          <TagCard key={tag.id} tag={tag} showElement />
        ))}
      </Part>
      <Part name="commands">
        {commands.map((command) => (
          <li key={command.id}>
            <span>
              {nameOf(command.station)} {t(describeCommand(command))} <small>{command.user}</small>
            </span>
          </li>
        ))}
      </Part>
    </div>
  );
}

function Part({ name, children }: { name: keyof Briefing; children: ReactNode[] }): ReactNode {
  const t = useAreaTexts();
  const list = name === 'tags' ? children : <ul className={common.log}>{children}</ul>;
  return (
    <div>
      <h3>{t(name, { n: children.length })}</h3>
      {children.length === 0 ? <span className={common.quiet}>{t('nothing')}</span> : list}
    </div>
  );
}
