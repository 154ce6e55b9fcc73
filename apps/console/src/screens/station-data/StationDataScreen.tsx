import { SHEET_LIMITS } from '@gwanje/contract';
import { Button, Checkbox, FileButton } from '@mantine/core';
import { type ReactNode, useRef, useState } from 'react';
import { fetchFile } from '../../api/client';
import { goTo } from '../../diagram/place';
import { DraftView } from '../../draft/DraftView';
import { handOver } from '../../draft/handover';
import { useChecked } from '../../draft/useChecked';
import desk from '../../parts/desk.module.css';
import page from '../../parts/page.module.css';
import { useChange } from '../../parts/useChange';
import { Downloads } from './Downloads';
import { Editor, type EditorHandle } from './Editor';
import { open, type Opened } from './opening';
import styles from './station-data.module.css';
import { useStationDataTexts } from './texts';
import { EXAMPLE, useDraft } from './useDraft';

/** Makes and edits a territory that is not in force. Nothing here reaches the railway. */
export function StationDataScreen(): ReactNode {
  const t = useStationDataTexts();
  const draft = useDraft();
  const checked = useChecked(draft.text);
  const editor = useRef<EditorHandle>(null);
  const forget = useRef<() => void>(null);
  const [merging, setMerging] = useState(true);
  const [opened, setOpened] = useState<Opened>();
  const isOwn = draft.text !== EXAMPLE && draft.text.trim() !== '';
  const refused = opened?.source === null;
  const sound = checked.sound && !checked.behind;

  const opening = useChange(
    async (files: readonly File[] | 'in force'): Promise<Opened> =>
      files === 'in force'
        ? { source: await (await fetchFile('/territory/source')).text(), stations: [], problems: [] }
        : open(files, merging && isOwn ? draft.text : undefined),
    (result) => {
      setOpened(result);
      if (result.source === null) return;
      draft.replace(result.source);
      goTo({ station: result.stations[0] });
    },
  );
  function choose(files: File[]): void {
    if (files.length > 0) opening.make(files);
    // So that the same file can be chosen again once it has been mended.
    forget.current?.();
  }
  const changing = (change: () => void): void => {
    setOpened(undefined);
    change();
  };

  return (
    <div
      className={page.page}
      onDragOver={(event) => event.dataTransfer.types.includes('Files') && event.preventDefault()}
      onDrop={(event) => {
        if (event.dataTransfer.files.length > 0) event.preventDefault();
        choose([...event.dataTransfer.files]);
      }}
    >
      <div className={`${page.tools} ${styles.tools}`}>
        <h1>{t('stationData')}</h1>
        <Button size="xs" variant="default" disabled={opening.busy} onClick={() => opening.make('in force')}>
          {t('openInForce')}
        </Button>
        <FileButton multiple resetRef={forget} inputProps={{ 'aria-label': t('files') }} onChange={choose}>
          {(props) => (
            <Button size="xs" loading={opening.busy} {...props}>
              {t('upload')}
            </Button>
          )}
        </FileButton>
        {isOwn && (
          <Checkbox
            size="xs"
            label={t('merge')}
            checked={merging}
            onChange={({ target }) => setMerging(target.checked)}
          />
        )}
        {draft.undo && (
          <button className={page.link} onClick={() => changing(() => draft.undo?.())}>
            {t('undo')}
          </button>
        )}
        <span className={page.apart} />
        <Downloads text={draft.text} sound={sound} />
        <Button
          size="xs"
          variant="default"
          disabled={!sound || !isOwn || refused}
          onClick={() => handOver(draft.text)}
        >
          {t('review')}
        </Button>
      </div>
      <div className={styles.halves}>
        <div className={styles.left}>
          <Editor
            ref={editor}
            text={draft.text}
            faultyLines={new Set(checked.problems.map(({ line }) => line))}
            onChange={(text) => changing(() => draft.edit(text))}
          />
          <div className={styles.foot}>
            {opening.refusal}
            {refused && (
              <p role="alert" className={desk.refusal}>
                {t('refused')}{' '}
                <button className={page.link} onClick={() => setOpened(undefined)}>
                  {t('dismiss')}
                </button>
              </p>
            )}
            <p className={desk.remark}>{t('accepted', SHEET_LIMITS)}</p>
          </div>
        </div>
        <DraftView
          checked={checked}
          sheetProblems={opened?.problems}
          onLine={(line) => editor.current?.goToLine(line)}
        />
      </div>
    </div>
  );
}
