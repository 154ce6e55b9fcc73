import type { Board, BoardTrain } from '@gwanje/contract';
import type { ReactNode } from 'react';
import common from '../../components/common.module.css';
import styles from './tde.module.css';
import { useTdeTexts } from './texts';

interface Props {
  platform: number;
  /** Undefined until something has been sent to the platform. */
  board: Board | undefined;
  live: boolean;
}

/** A board as passengers see it, with its delivery status below. */
export function BoardFace({ platform, board, live }: Props): ReactNode {
  const t = useTdeTexts();
  const { type = 'display', current, next, overriddenBy, delivery, at = '' } = board ?? {};
  const notice = !current ? t('noTrain') : type === 'display' || type === 'predict' ? '' : t(type);
  const tones = { waiting: common.quiet, acknowledged: common.good, failed: common.fault };
  const tone = live ? tones[delivery ?? 'waiting'] : common.unknown;
  return (
    <>
      <span className={styles.face} data-live={live}>
        <b className={styles.platform}>{platform}</b>
        {current && <TrainRow order={t('first')} train={current} />}
        {current && <TrainRow order={t('second')} train={next} />}
        <span className={styles.notice} data-urgent={Boolean(current)}>
          {notice}
        </span>
      </span>
      <span className={styles.status}>
        <span className={overriddenBy ? common.late : common.quiet}>
          {overriddenBy ? t('overriddenBy', { user: overriddenBy }) : t('automatic')}
        </span>{' '}
        <span className={tone}>
          {t(live ? (delivery ?? 'nothingSent') : 'unknown', { time: at.slice(11, 19) })}
        </span>
      </span>
    </>
  );
}

function TrainRow({ order, train }: { order: string; train: BoardTrain | null | undefined }): ReactNode {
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
