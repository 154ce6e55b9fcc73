import type { NodeStatus } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { PlainTable } from '../../components/Table';
import { Card, formatBytes } from './Card';
import { useSystemTexts } from './texts';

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
