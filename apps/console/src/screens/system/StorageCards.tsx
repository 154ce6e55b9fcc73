import type { SystemStatus } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { Card, formatBytes } from './Card';
import { useSystemTexts } from './texts';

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
