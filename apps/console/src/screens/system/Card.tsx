import type { ReactNode } from 'react';
import styles from './system.module.css';

interface Props {
  title: string;
  state?: string;
  faulty?: boolean;
  figures: [name: string, value: string | number][];
  children?: ReactNode;
}

export const formatBytes = (bytes: number): string =>
  bytes < 2 ** 30 ? `${(bytes / 2 ** 20).toFixed(1)} MiB` : `${(bytes / 2 ** 30).toFixed(1)} GiB`;

export function Card({ title, state, faulty, figures, children }: Props): ReactNode {
  return (
    <section className={styles.card} aria-label={title} data-faulty={faulty}>
      <header>
        <h3>{title}</h3>
        <span>{state}</span>
      </header>
      <dl>
        {figures.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value.toLocaleString('en')}</dd>
          </div>
        ))}
      </dl>
      {children}
    </section>
  );
}
