import { SegmentedControl, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import { ImportView } from './ImportView';
import { PunctualityView } from './PunctualityView';
import { RunsView } from './RunsView';
import styles from './timetable.module.css';
import { useTimetableTexts } from './texts';

const VIEWS = { runs: RunsView, punctuality: PunctualityView, import: ImportView };
const NAMES = Object.keys(VIEWS) as (keyof typeof VIEWS)[];

export function TimetableScreen(): ReactNode {
  const t = useTimetableTexts();
  const asked = useQueryParams().get('view');
  const view = NAMES.find((name) => name === asked) ?? 'runs';
  const View = VIEWS[view];
  return (
    <div className={styles.screen}>
      <VisuallyHidden component="h1">{t('timetable')}</VisuallyHidden>
      <SegmentedControl
        size="xs"
        className={styles.views}
        aria-label={t('view')}
        data={NAMES.map((value) => ({ value, label: t(value) }))}
        value={view}
        onChange={(to) => setQueryParams({ view: to === 'runs' ? '' : to })}
      />
      <View />
    </div>
  );
}
