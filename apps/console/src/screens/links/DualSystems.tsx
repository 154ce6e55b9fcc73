import { decodeLdtsStatus, decodeState } from '@gwanje/protocol';
import type { Station } from '@gwanje/territory';
import type { ReactNode } from 'react';
import { PlainTable } from '../../components/Table';
import { useReading } from '../../state/hooks';
import { StateMark } from './StateMark';
import styles from './panel.module.css';
import { useLinkTexts } from './texts';

const SYSTEMS = [1, 2] as const;

interface System {
  online: boolean;
  failed: boolean;
  trouble?: 'eisLineFailed' | 'notRunning';
}

function ldtsSystem(raw: number, n: 1 | 2): System {
  const state = decodeLdtsStatus(raw);
  const trouble = state[`system${n}LineFailed`] ? 'eisLineFailed' : undefined;
  return { online: state[`system${n}Online`], failed: state[`system${n}Failed`], trouble };
}

function eisSystem(raw: number, n: 1 | 2): System {
  const state = decodeState('eis', raw);
  const trouble = state[`system${n}Running`] ? undefined : 'notRunning';
  return { online: state[`system${n}Online`], failed: state[`system${n}Failed`], trouble };
}

/** The two redundant systems of a station's LDTS and EIS (sections 3.7 11 and 12 of the standard). */
export function DualSystems({ station, withLdts }: { station: Station; withLdts: boolean }): ReactNode {
  const t = useLinkTexts();
  const reading = useReading(station.code);
  const units = [
    ...(withLdts ? [{ name: 'LDTS', raw: reading.ldts, systemOf: ldtsSystem }] : []),
    ...station.elements
      .filter(({ kind }) => kind === 'eis')
      .map(({ id, name }) => ({ name, raw: reading.raw(id), systemOf: eisSystem })),
  ];
  if (units.length === 0) return null;
  return (
    <PlainTable
      aria-label={station.name}
      className={styles.systems}
      corner={station.name}
      headers={SYSTEMS.map((number) => t('system', { number }))}
    >
      {units.map(({ name, raw, systemOf }, index) => (
        <tr key={index}>
          <th scope="row">{name}</th>
          {SYSTEMS.map((n) => (
            <td key={n}>
              {raw === null ? (
                <StateMark state={null}>{t('unknown')}</StateMark>
              ) : (
                <SystemState {...systemOf(raw, n)} />
              )}
            </td>
          ))}
        </tr>
      ))}
    </PlainTable>
  );
}

function SystemState({ online, failed, trouble }: System): ReactNode {
  const t = useLinkTexts();
  if (failed) return <StateMark state="down">{t('failed')}</StateMark>;
  return (
    <>
      <StateMark state={online ? 'active' : 'standby'}>{t(online ? 'online' : 'waiting')}</StateMark>{' '}
      {trouble && <StateMark state="down">{t(trouble)}</StateMark>}
    </>
  );
}
