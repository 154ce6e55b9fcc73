import { describeFact, formatTime } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { useTerritory } from '../../state/hooks';
import styles from './links.module.css';
import type { FailureFact } from './queries';
import { useLinkTexts } from './texts';
import type { TappedLink } from './frame-trace';

interface Props {
  link: TappedLink;
  failures: readonly FailureFact[];
  selected: FailureFact | undefined;
  onSelect: (failure: FailureFact) => void;
}

export function FailureList({ link, failures, selected, onSelect }: Props): ReactNode {
  const t = useLinkTexts();
  const { timeZone } = useTerritory();
  return (
    <ol aria-label={t('failureList')} className={styles.failures}>
      {failures.map((failure) => {
        const at = formatTime(failure.at, timeZone);
        return (
          <li key={failure.seq}>
            <button aria-pressed={failure.seq === selected?.seq} onClick={() => onSelect(failure)}>
              <small>
                <time dateTime={at}>{at.slice(0, 19).replace('T', ' ')}</time> ·{' '}
                {link.stations.find(({ station }) => station.code === failure.station)?.station.name}
              </small>
              {t(describeFact(failure))}
            </button>
          </li>
        );
      })}
    </ol>
  );
}
