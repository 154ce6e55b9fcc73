import { type Tag, TAG_TYPES, TAGGABLE_KINDS } from '@gwanje/contract';
import type { Element, Station } from '@gwanje/territory';
import { type ReactNode, useState } from 'react';
import { useConnected } from '../feed/FeedProvider';
import common from '../components/common.module.css';
import { useHasRight } from '../auth/rights';
import { PlaceTagDialog } from './PlaceTagDialog';
import { TagCard, useTagsAt } from './TagCard';
import { TagControls } from './TagControls';
import styles from './tags.module.css';
import { useTagTexts } from './texts';
import { ToolButton } from '../components/buttons';

interface Props {
  station: Station;
  element: Element;
}

/** The tags on an element. Unless `past` is set, it has buttons to place and remove them. */
export function ElementTags({ station, element, past }: Props & { past?: boolean }): ReactNode {
  const t = useTagTexts();
  const tags = useTagsAt(station, element);
  const mayPlace = useHasRight('tags') && !past && TAGGABLE_KINDS.some((kind) => kind === element.kind);
  if (tags.length === 0 && !mayPlace) return null;
  return (
    <section aria-label={t('tags')} className={styles.section}>
      {tags.map((tag) => (
        <TagCard key={tag.id} tag={tag} showElement={tag.elementId !== element.id}>
          {!past && <TagControls tag={tag} />}
        </TagCard>
      ))}
      {mayPlace && <PlaceButtons station={station} element={element} />}
    </section>
  );
}

function PlaceButtons(props: Props): ReactNode {
  const t = useTagTexts();
  const connected = useConnected();
  const [placing, setPlacing] = useState<Tag['type']>();
  return (
    <div className={common.buttons}>
      {TAG_TYPES.map((type) => (
        <ToolButton key={type} size="compact-xs" disabled={!connected} onClick={() => setPlacing(type)}>
          {t(`${type}Button`)}
        </ToolButton>
      ))}
      {placing && <PlaceTagDialog type={placing} {...props} onClose={() => setPlacing(undefined)} />}
    </div>
  );
}
