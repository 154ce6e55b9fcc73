import { TAG_TYPE_NAMES } from '@gwanje/contract';
import { Fragment, type ReactNode } from 'react';
import { useLanguage } from '../i18n/language';
import { TagSign } from '../tags/TagChip';
import styles from '../tags/tags.module.css';
import { sizeOf } from './layout/geometry';
import type { DiagramTarget } from './layout/scene';
import type { TagBox } from './layout/tag-boxes';
import { LeaderLine } from './LeaderLine';

interface Props {
  boxes: readonly TagBox[];
  onPick: (target: DiagramTarget) => void;
}

export function TagMarks({ boxes, onPick }: Props): ReactNode {
  const language = useLanguage();
  return boxes.map(({ type, station, element, tags, label, box, fontPx, leader }) => {
    const meaning = `${TAG_TYPE_NAMES[type][language]} ${element.name}: ${tags.map(({ text }) => text).join('; ')}`;
    return (
      <Fragment key={`${type} ${station} ${element.id}`}>
        <LeaderLine ends={leader} colour="var(--tag)" />
        <button
          className={styles.chip}
          data-tag={type}
          aria-label={meaning}
          title={meaning}
          style={{ left: box.left, top: box.top, ...sizeOf(box), fontSize: fontPx }}
          onClick={() => onPick({ station, element })}
        >
          <TagSign type={type} />
          {label}
        </button>
      </Fragment>
    );
  });
}
