import { SHEET_LIMITS } from '@gwanje/contract';
import { Checkbox } from '@mantine/core';
import { type ReactNode, useRef, useState } from 'react';
import { api } from '../../api/client';
import { FilePicker, ToolButton } from '../../components/buttons';
import { goToDiagramLocation } from '../../diagram/diagram-location';
import { DraftView } from '../../draft/DraftView';
import { reviewDraft } from '../../draft/pending-draft';
import { useValidation } from '../../draft/useValidation';
import common from '../../components/common.module.css';
import page from '../../components/page.module.css';
import { useServerAction } from '../../api/useServerAction';
import { Downloads } from './Downloads';
import { Editor, type EditorHandle } from './Editor';
import { openFiles, type OpenedFiles } from './open-files';
import styles from './station-data.module.css';
import { useStationDataTexts } from './texts';
import { EXAMPLE, useDraft } from './useDraft';

/** Creates and edits a draft territory. Nothing here affects the railway. */
export function StationDataScreen(): ReactNode {
  const t = useStationDataTexts();
  const draft = useDraft();
  const checked = useValidation(draft.text);
  const editor = useRef<EditorHandle>(null);
  const [merging, setMerging] = useState(true);
  const [opened, setOpened] = useState<OpenedFiles>();
  const isOwn = draft.text !== EXAMPLE && draft.text.trim() !== '';
  const refused = opened?.source === null;
  const valid = checked.valid && !checked.stale;

  const opening = useServerAction(
    async (files: readonly File[] | 'in force'): Promise<OpenedFiles> =>
      files === 'in force'
        ? { source: await (await api.getFile('/territory/source')).text(), stations: [], problems: [] }
        : openFiles(files, merging && isOwn ? draft.text : undefined),
    (result) => {
      setOpened(result);
      if (result.source === null) return;
      draft.replace(result.source);
      goToDiagramLocation({ station: result.stations[0] });
    },
  );
  function choose(files: File[]): void {
    if (files.length > 0) opening.mutate(files);
  }
  const goToLine = (line: number): void => editor.current?.goToLine(line);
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
        <ToolButton disabled={opening.busy} onClick={() => opening.mutate('in force')}>
          {t('openInForce')}
        </ToolButton>
        <FilePicker label={t('files')} loading={opening.busy} multiple onPick={choose}>
          {t('upload')}
        </FilePicker>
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
        <span className={page.alignEnd} />
        <Downloads text={draft.text} valid={valid} />
        <ToolButton disabled={!valid || !isOwn || refused} onClick={() => reviewDraft(draft.text)}>
          {t('review')}
        </ToolButton>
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
              <p role="alert" className={common.refusal}>
                {t('refused')}{' '}
                <button className={page.link} onClick={() => setOpened(undefined)}>
                  {t('dismiss')}
                </button>
              </p>
            )}
            <p className={common.remark}>{t('accepted', SHEET_LIMITS)}</p>
          </div>
        </div>
        <DraftView checked={checked} sheetProblems={opened?.problems} onLine={goToLine} />
      </div>
    </div>
  );
}
