import { MAX_TERRITORY_FILE_MIB, type TerritoryPreview } from '@gwanje/contract';
import { Button } from '@mantine/core';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { api } from '../../api/client';
import { FilePicker, ToolButton } from '../../components/buttons';
import { takePendingDraft } from '../../draft/pending-draft';
import common from '../../components/common.module.css';
import page from '../../components/page.module.css';
import { useMissingRightText } from '../../auth/rights';
import { useServerAction } from '../../api/useServerAction';
import { useTerritory } from '../../state/hooks';
import { ApplyDialog, type TerritoryCandidate } from './ApplyDialog';
import { TerritoryComparison } from './TerritoryComparison';
import styles from './territory.module.css';
import { useTerritoryTexts } from './texts';
import { Versions } from './Versions';
import { readAsBase64, fileTooLargeError } from '../../api/files';

export function TerritoryScreen(): ReactNode {
  const t = useTerritoryTexts();
  const missingRight = useMissingRightText('territory');
  const { name, version, stations } = useTerritory();
  const [checkingName, setCheckingName] = useState('');
  const [checked, setChecked] = useState<TerritoryCandidate & { preview: TerritoryPreview }>();
  const [applying, setApplying] = useState(false);
  const checking = useServerAction(async (given: File | TerritoryCandidate) => {
    const candidate = given instanceof File ? await candidateOf(given) : given;
    const preview = await api.post('/territory/preview', { body: candidate.change, slow: true });
    return { ...candidate, preview };
  }, setChecked);

  function check(given: File | TerritoryCandidate | undefined): void {
    if (!given || checking.busy) return;
    setCheckingName(given.name);
    setChecked(undefined);
    checking.mutate(given);
  }

  const discard = (): void => setChecked(undefined);
  const checkDraft = useEffectEvent(() => {
    const source = takePendingDraft();
    if (source !== undefined) check({ name: t('draft'), change: { source } });
  });
  useEffect(() => checkDraft(), []);

  return (
    <div className={common.split}>
      <div className={page.page}>
        <div className={`${page.tools} ${styles.head}`}>
          <h1>{name}</h1>
          <span className={common.quiet}>{t('inForce', { version, stations: stations.length })}</span>
          <FilePicker
            label={t('file')}
            ml="auto"
            variant={checked ? 'default' : 'filled'}
            disabled={missingRight !== undefined || checking.busy}
            onPick={([file]) => check(file)}
          >
            {t('chooseFile')}
          </FilePicker>
        </div>
        {checked ? (
          <TerritoryComparison {...checked}>
            <Button size="xs" disabled={!checked.preview.applicable} onClick={() => setApplying(true)}>
              {t('applyButton')}
            </Button>
            {checked.preview.orphans.length > 0 && (
              <ToolButton onClick={() => check(checked)}>{t('checkAgain')}</ToolButton>
            )}
            <ToolButton onClick={discard}>{t('discard')}</ToolButton>
          </TerritoryComparison>
        ) : (
          <div className={page.note}>
            {checking.refusal}
            <span role="status">
              {missingRight ?? (checking.busy ? t('checking', { name: checkingName }) : t('accepted'))}
            </span>
          </div>
        )}
      </div>
      <Versions onGoBack={(to) => check({ name: t('version', { version: to }), change: { version: to } })} />
      {applying && checked && (
        <ApplyDialog {...checked} onApplied={discard} onClose={() => setApplying(false)} />
      )}
    </div>
  );
}

/** Sends the raw bytes, because the server detects more encodings than a browser does. */
async function candidateOf(file: File): Promise<TerritoryCandidate> {
  if (file.size > MAX_TERRITORY_FILE_MIB * 2 ** 20) throw fileTooLargeError(MAX_TERRITORY_FILE_MIB);
  return { name: file.name, change: { file: await readAsBase64(file) } };
}
