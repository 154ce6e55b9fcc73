import type { Board, BoardTrain } from '@gwanje/contract';
import type { ReactNode } from 'react';
import desk from '../../parts/desk.module.css';
import styles from './tde.module.css';
import { useTdeTexts } from './texts';

interface Props {
  platform: number;
  /** Undefined until the platform has been sent something. */
  board: Board | undefined;
  live: boolean;
}

/** A board as passengers see it, and under it whether the station has it. */
export function BoardFace({ platform, board, live }: Props): ReactNode {
  const t = useTdeTexts();
  const { type = 'display', current, next, overriddenBy, delivery, at = '' } = board ?? {};
  const notice = !current ? t('noTrain') : type === 'display' || type === 'predict' ? '' : t(type);
  const tone = !live
    ? desk.unknown
    : delivery === 'failed'
      ? desk.fault
      : delivery === 'acknowledged'
        ? desk.good
        : desk.quiet;
  return (
    <>
      <span className={styles.face} data-live={live}>
        <b className={styles.platform}>{platform}</b>
        {current && <Line order={t('first')} train={current} />}
        {current && <Line order={t('second')} train={next} />}
        <span className={styles.notice} data-urgent={Boolean(current)}>
          {notice}
        </span>
      </span>
      <span className={styles.status}>
        <span className={overriddenBy ? desk.late : desk.quiet}>
          {overriddenBy ? t('overriddenBy', { user: overriddenBy }) : t('automatic')}
        </span>{' '}
        <span className={tone}>
          {t(live ? (delivery ?? 'nothingSent') : 'unknown', { time: at.slice(11, 19) })}
        </span>
      </span>
    </>
  );
}

function Line({ order, train }: { order: string; train: BoardTrain | null | undefined }): ReactNode {
  const t = useTdeTexts();
  return (
    <span className={styles.train}>
      {train && (
        <>
          <small>{order}</small> <span className={styles.time}>{train.departure}</span>{' '}
          <b>
            {train.destinationName === null
              ? t('code', { code: train.destination })
              : t('boundFor', { name: train.destinationName })}
          </b>{' '}
          {train.delayMin > 0 && <em>{t('late', { n: train.delayMin })}</em>} <small>{train.className}</small>
        </>
      )}
    </span>
  );
}
