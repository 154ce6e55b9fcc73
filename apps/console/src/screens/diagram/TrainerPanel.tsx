import type { TrainerOption } from '@gwanje/contract';
import { type Element, elementById, isRoute, type Station } from '@gwanje/territory';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, errorText } from '../../api/client';
import { useApiQuery } from '../../api/query-client';
import { useConnected } from '../../feed/FeedProvider';
import actionStyles from '../../commands/actions.module.css';
import common from '../../components/common.module.css';
import { minutesAndSeconds } from '../../time/date-time';
import styles from './panel.module.css';
import { useDiagramScreenTexts } from './texts';

const POLL_MS = 1500;
const ROUTE = '/trainer/stations/{code}';
const GROUPS = ['operator', 'trains', 'faults', 'link'] as const;

interface Props {
  station: Station;
  element: Element | undefined;
}

/** Acts as the simulated station's operator and injects faults. Active faults stay listed, so they can be cleared. */
export function TrainerPanel({ station, element }: Props): ReactNode {
  const t = useDiagramScreenTexts();
  const connected = useConnected();
  const path = { code: station.code };
  const options = useApiQuery(ROUTE, { path, enabled: connected, refetchInterval: POLL_MS });
  const choose = useMutation({
    mutationFn: (option: string) => api.post(ROUTE, { path, body: { option } }),
    onSettled: () => options.refetch(),
  });

  const subjectOf = ({ elementId }: TrainerOption): Element | undefined =>
    elementId === undefined ? undefined : elementById(station, elementId);
  const isHere = (option: TrainerOption): boolean => {
    const subject = subjectOf(option);
    if (subject?.kind === 'mode' || !subject) return !element || element.kind === 'mode';
    return (
      subject === element || (element !== undefined && isRoute(subject) && subject.signal === element.id)
    );
  };
  const items = options.data?.items ?? [];
  const sections = [
    ...GROUPS.map((group) => ({
      title: t(group),
      items: items.filter((item) => item.group === group && isHere(item)),
    })),
    { title: t('elsewhere'), items: items.filter((item) => item.active && !isHere(item)) },
  ];
  const error = choose.error ?? options.error;

  return (
    <div className={actionStyles.actions}>
      <p className={styles.aside}>{t('trainerIntro')}</p>
      {error && <p role="alert">{t(errorText(error))}</p>}
      {!element && (
        <section>
          <h3>{t('received')}</h3>
          <ol aria-label={t('received')} tabIndex={0} className={`${common.log} ${common.pane}`}>
            {options.data?.received.map(({ agoS, text }, index) => (
              <li key={index}>
                <time>{t('ago', { time: minutesAndSeconds(agoS) })}</time>
                {t(text)}
              </li>
            ))}
          </ol>
        </section>
      )}
      {sections
        .filter((section) => section.items.length > 0)
        .map(({ title, items }) => (
          <section key={title}>
            <h3>{title}</h3>
            {items.map((option) => (
              <button
                key={option.id}
                aria-pressed={option.active}
                aria-disabled={!connected}
                onClick={() => connected && choose.mutate(option.id)}
              >
                {t(option.name)}
              </button>
            ))}
          </section>
        ))}
    </div>
  );
}
