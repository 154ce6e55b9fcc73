import type { TerritoryPreview } from '@gwanje/contract';
import { Button, FileButton } from '@mantine/core';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { postLarge } from '../../api/client';
import { takeHandedOver } from '../../draft/handover';
import desk from '../../parts/desk.module.css';
import page from '../../parts/page.module.css';
import { useLack } from '../../parts/rights';
import { useChange } from '../../parts/useChange';
import { useTerritory } from '../../source/context';
import { ApplyDialog } from './ApplyDialog';
import { type Candidate, candidateOf } from './candidate';
import { Preview } from './Preview';
import styles from './territory.module.css';
import { useTerritoryTexts } from './texts';
import { Versions } from './Versions';

export function TerritoryScreen(): ReactNode {
  const t = useTerritoryTexts();
  const lack = useLack('territory');
  const { name, version, stations } = useTerritory();
  const forget = useRef<() => void>(null);
  const [sought, setSought] = useState('');
  const [checked, setChecked] = useState<Candidate & { preview: TerritoryPreview }>();
  const [applying, setApplying] = useState(false);
  const checking = useChange(async (given: File | Candidate) => {
    const candidate = given instanceof File ? await candidateOf(given) : given;
    return {
      ...candidate,
      preview: await postLarge<TerritoryPreview>('/territory/preview', candidate.change),
    };
  }, setChecked);

  function check(given: File | Candidate | null): void {
    if (!given || checking.busy) return;
    setSought(given.name);
    setChecked(undefined);
    checking.make(given);
    // So that the same file can be chosen again once it has been mended.
    forget.current?.();
  }

  const checkDraft = useEffectEvent(() => {
    const source = takeHandedOver();
    if (source !== undefined) check({ name: t('draft'), change: { source } });
  });
  useEffect(() => checkDraft(), []);

  return (
    <div className={desk.desk}>
      <div className={page.page}>
        <div className={`${page.tools} ${styles.head}`}>
          <h1>{name}</h1>
          <span className={desk.quiet}>{t('inForce', { version, stations: stations.length })}</span>
          <FileButton resetRef={forget} inputProps={{ 'aria-label': t('file') }} onChange={check}>
            {(props) => (
              <Button
                size="xs"
                ml="auto"
                variant={checked ? 'default' : 'filled'}
                disabled={lack !== undefined || checking.busy}
                {...props}
              >
                {t('chooseFile')}
              </Button>
            )}
          </FileButton>
        </div>
        {checked ? (
          <Preview {...checked}>
            <Button size="xs" disabled={!checked.preview.applicable} onClick={() => setApplying(true)}>
              {t('applyButton')}
            </Button>
            {checked.preview.orphans.length > 0 && (
              <Button size="xs" variant="default" onClick={() => check(checked)}>
                {t('checkAgain')}
              </Button>
            )}
            <Button size="xs" variant="default" onClick={() => setChecked(undefined)}>
              {t('discard')}
            </Button>
          </Preview>
        ) : (
          <div className={page.note}>
            {checking.refusal}
            <span role="status">
              {lack ?? (checking.busy ? t('checking', { name: sought }) : t('accepted'))}
            </span>
          </div>
        )}
      </div>
      <Versions onGoBack={(to) => check({ name: t('version', { version: to }), change: { version: to } })} />
      {applying && checked && (
        <ApplyDialog
          {...checked}
          onApplied={() => setChecked(undefined)}
          onClose={() => setApplying(false)}
        />
      )}
    </div>
  );
}
