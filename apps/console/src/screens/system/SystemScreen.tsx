import { VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { useApiQuery } from '../../api/query-client';
import { useConnected } from '../../feed/FeedProvider';
import page from '../../components/page.module.css';
import { DatabaseCard, NodeCard, SpoolCard } from './cards';
import styles from './system.module.css';
import { useSystemTexts } from './texts';

const REFRESH_MS = 2000;

export function SystemScreen(): ReactNode {
  const t = useSystemTexts();
  const connected = useConnected();
  const { data, error } = useApiQuery('/system', { refetchInterval: REFRESH_MS, retry: false, gcTime: 0 });
  if (error || !connected) return <p className={page.note}>{t('unknown')}</p>;
  if (!data) return <p className={page.note}>{t('loading')}</p>;
  return (
    <div className={styles.screen} tabIndex={0}>
      <VisuallyHidden component="h1">{t('system')}</VisuallyHidden>
      <h2>{t('storage')}</h2>
      <DatabaseCard {...data} />
      <SpoolCard {...data} />
      <h2>{t(data.cluster ? 'cluster' : 'alone')}</h2>
      {data.nodes.map((node) => (
        <NodeCard key={node.name + node.since} node={node} />
      ))}
    </div>
  );
}
