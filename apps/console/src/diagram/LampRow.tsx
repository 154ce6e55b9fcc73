import type { Element } from '@gwanje/territory';
import type { ReactNode } from 'react';
import styles from './lamps.module.css';
import type { Lamp, LampTone } from './symbols/lamps';
import { useDiagramTexts } from './texts';

const SIGNS: Partial<Record<LampTone, string>> = { fault: '▲', unknown: '?', on: '●', stop: '■' };

interface Props {
  label: string;
  lamps: readonly Lamp[];
  /** The element is undefined for a lamp that shows the link. */
  onPick: (element: Element | undefined) => void;
}

export function LampRow({ label, lamps, onPick }: Props): ReactNode {
  const t = useDiagramTexts();
  return (
    <div role="group" aria-label={label} className={styles.row}>
      {lamps.map(({ label, tone, flashing, state, element }, index) => {
        const description = `${label}: ${t(state ?? 'unknown')}`;
        return (
          <button
            key={index}
            aria-label={description}
            title={description}
            className={styles.lamp}
            data-tone={flashing ? 'off' : tone}
            onClick={() => onPick(element)}
          >
            {SIGNS[tone] && <i>{SIGNS[tone]}</i>}
            {label}
            {flashing && (
              <span className={`${styles.lamp} flashing`} data-tone={tone}>
                <i>▶</i>
                {label}
              </span>
            )}
          </button>
        );
      })}
    </div>
  );
}
