import { type Tag, TAG_TYPES, TAGGABLE_KINDS } from '@gwanje/contract';
import type { Element, Station } from '@gwanje/territory';
import { Button } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useConnected } from '../live/context';
import desk from '../parts/desk.module.css';
import { useMay } from '../parts/rights';
import { PlaceDialog } from './PlaceDialog';
import { TagCard, useTagsAt } from './TagCard';
import { TagControls } from './TagControls';
import styles from './tags.module.css';
import { useTagTexts } from './texts';

interface Props {
  station: Station;
  element: Element;
}

/** The tags on an element and, unless `past`, the means to place and remove them. */
export function ElementTags({ station, element, past }: Props & { past?: boolean }): ReactNode {
  const t = useTagTexts();
  const tags = useTagsAt(station, element);
  const mayPlace = useMay('tags') && !past && TAGGABLE_KINDS.some((kind) => kind === element.kind);
  if (tags.length === 0 && !mayPlace) return null;
  return (
    <section aria-label={t('tags')} className={styles.section}>
      {tags.map((tag) => (
        <TagCard key={tag.id} tag={tag} named={tag.elementId !== element.id}>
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
    <div className={desk.buttons}>
      {TAG_TYPES.map((type) => (
        <Button
          key={type}
          size="compact-xs"
          variant="default"
          disabled={!connected}
          onClick={() => setPlacing(type)}
        >
          {t(`${type}Button`)}
        </Button>
      ))}
      {placing && <PlaceDialog type={placing} {...props} onClose={() => setPlacing(undefined)} />}
    </div>
  );
}
