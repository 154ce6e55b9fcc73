import type { ReactNode } from 'react';
import type { NodeStatus, SystemStatus } from '@gwanje/contract';
import styles from './system.module.css';
import { PlainTable } from '../../components/Table';
import { useSystemTexts } from './texts';

interface Props {
  title: string;
  state?: string;
  faulty?: boolean;
  figures: [name: string, value: string | number][];
  children?: ReactNode;
}

const formatBytes = (bytes: number): string =>
  bytes < 2 ** 30 ? `${(bytes / 2 ** 20).toFixed(1)} MiB` : `${(bytes / 2 ** 30).toFixed(1)} GiB`;

function Card({ title, state, faulty, figures, children }: Props): ReactNode {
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

export function NodeCard({ node }: { node: NodeStatus }): ReactNode {
  const t = useSystemTexts();
  const { name, roles, journal, workers } = node;
  return (
    <Card
      title={name}
      state={roles.includes('control') ? t(journal ? 'active' : 'standby') : undefined}
      faulty={workers.some(({ pid }) => pid === null)}
      figures={[
        [t('roles'), roles.map((role) => t(role)).join(', ')],
        [t('release'), node.release],
        [t('territory'), node.territory],
        [t('since'), node.since.slice(0, 19).replace('T', ' ')],
        [t('memory'), formatBytes(node.memoryBytes)],
        [t('consoles'), node.consoles],
      ]}
    >
      {workers.length > 0 && (
        <PlainTable headers={[t('worker'), t('links'), t('restarts')]}>
          {workers.map(({ pid, links, restarts }, index) => (
            <tr key={index}>
              <td>{pid === null ? <strong>{t('restarting')}</strong> : `PID ${pid}`}</td>
              <td>{links}</td>
              <td>{restarts}</td>
            </tr>
          ))}
        </PlainTable>
      )}
    </Card>
  );
}

export function DatabaseCard({ database, nodes }: SystemStatus): ReactNode {
  const t = useSystemTexts();
  const fault = nodes.find(({ journal }) => journal)?.journal?.databaseFault;
  if (!database) return <Card title={t('database')} state={fault ?? t('silent')} faulty figures={[]} />;
  const { version, embedded, bytes, oldest } = database;
  return (
    <Card
      title={t('database')}
      state={fault ?? t('sound')}
      faulty={Boolean(fault)}
      figures={[
        [t('server'), t(embedded ? 'embedded' : 'external', { version })],
        [t('size'), formatBytes(bytes)],
        [t('oldest'), oldest?.slice(0, 10) ?? '–'],
      ]}
    />
  );
}

export function SpoolCard({ nodes }: SystemStatus): ReactNode {
  const t = useSystemTexts();
  const node = nodes.find(({ journal }) => journal);
  if (!node?.journal) return <Card title={t('spool')} state={t('noControl')} faulty figures={[]} />;
  const { seq, lag, spoolBytes, spoolFault, databaseFault, overflowing } = node.journal;
  const fault = overflowing ? t('overflowing') : spoolFault;
  return (
    <Card
      title={t('spool')}
      state={fault ?? t(databaseFault ? 'spooling' : 'sound')}
      faulty={fault !== null}
      figures={[
        [t('facts'), seq],
        [t('lag'), lag],
        [t('room'), `${formatBytes(spoolBytes)} / ${formatBytes(node.mostSpoolBytes)}`],
      ]}
    />
  );
}
