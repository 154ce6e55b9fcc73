import { TIMETABLE_LIMITS, type TimetablePreview } from '@gwanje/contract';
import { Button, Group, Modal, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { setApiQueryData, useApiQuery } from '../../api/query-client';
import { DisabledWithout } from '../../auth/RequireRight';
import { FilePicker, ToolButton } from '../../components/buttons';
import common from '../../components/common.module.css';
import { fileTooLargeError } from '../../api/files';
import page from '../../components/page.module.css';
import { useServerAction } from '../../api/useServerAction';
import { ImportPreview } from './ImportPreview';
import styles from './timetable.module.css';
import { useTimetableTexts } from './texts';

const REFRESH_MS = 10_000;
const { mib } = TIMETABLE_LIMITS;

export function ImportView(): ReactNode {
  const t = useTimetableTexts();
  const [file, setFile] = useState<File>();
  const [options, setOptions] = useState({ holidays: '', lines: '' });
  const [preview, setPreview] = useState<TimetablePreview>();
  const [applied, setApplied] = useState<string>();
  const importId = preview?.id ?? null;
  const reading = useServerAction((given: File) => {
    if (given.size > mib * 2 ** 20) return Promise.reject(fileTooLargeError(mib));
    const query = {
      name: given.name.slice(-100),
      holidays: options.holidays || undefined,
      lines: options.lines || undefined,
    };
    return api.post('/timetable/imports', { query, file: given, slow: true });
  }, setPreview);
  const applying = useServerAction(
    ({ id, errors }: { id: number; errors: number }) =>
      api.post('/timetable/imports/{id}/apply', { path: { id }, body: { skipFaulty: errors > 0 } }),
    (inForce) => {
      setApiQueryData('/timetable', inForce);
      setPreview(undefined);
      setApplied(inForce.imported?.name);
    },
  );

  function read(given: File | undefined): void {
    if (!given) return;
    setFile(given);
    setPreview(undefined);
    setApplied(undefined);
    reading.mutate(given);
  }

  const option = (name: keyof typeof options, placeholder: string): ReactNode => (
    <div className={common.line}>
      <TextInput
        size="xs"
        label={t(name)}
        placeholder={placeholder}
        value={options[name]}
        onChange={({ target }) => {
          setOptions({ ...options, [name]: target.value });
          setPreview(undefined);
        }}
      />
    </div>
  );
  return (
    <div className={common.split}>
      <div className={page.page}>
        <div className={`${page.tools} ${styles.tools}`}>
          {preview && importId !== null && (
            <Button
              size="xs"
              ml="auto"
              loading={applying.busy}
              onClick={() => applying.mutate({ id: importId, errors: preview.errors })}
            >
              {t(preview.errors > 0 ? 'applySkipping' : 'apply')}
            </Button>
          )}
        </div>
        {preview ? (
          <ImportPreview preview={preview} />
        ) : (
          <p role="status" className={page.note}>
            {reading.busy
              ? t('reading', { name: file?.name ?? '' })
              : applied
                ? t('applied', { name: applied })
                : t('accepted', { mib })}
          </p>
        )}
      </div>
      <aside aria-label={t('file')} className={page.side}>
        <h2>{t('file')}</h2>
        <DisabledWithout right="timetable">
          <div className={common.buttons} style={{ marginTop: 10 }}>
            <FilePicker
              label={t('file')}
              variant={preview ? 'default' : 'filled'}
              disabled={reading.busy}
              onPick={([picked]) => read(picked)}
            >
              {t('chooseFile')}
            </FilePicker>
            {file && !preview && !applied && (
              <ToolButton loading={reading.busy} onClick={() => read(file)}>
                {t('readAgain')}
              </ToolButton>
            )}
          </div>
          {reading.refusal}
          {applying.refusal}
          {option('holidays', '2026-12-25, 2027-01-01')}
          {option('lines', '1, 경의중앙선')}
          <InForce />
        </DisabledWithout>
      </aside>
    </div>
  );
}

function InForce(): ReactNode {
  const t = useTimetableTexts();
  const [asking, setAsking] = useState(false);
  const { data } = useApiQuery('/timetable', { refetchInterval: REFRESH_MS });
  const { mutate, refusal } = useServerAction(
    () => api.delete('/timetable'),
    (inForce) => setApiQueryData('/timetable', inForce),
  );
  const close = (): void => setAsking(false);
  if (!data) return null;
  const { imported, trains, misfits } = data;
  const origin =
    imported && t('importedBy', { user: imported.user, time: imported.since.slice(0, 16).replace('T', ' ') });
  return (
    <section>
      <h3>{t('inForce')}</h3>
      <b>{imported?.name ?? t('own')}</b>
      <p className={common.remark}>{[t('count', { n: trains }), origin].filter(Boolean).join(' · ')}</p>
      {misfits.length > 0 && <p className={common.refusal}>{`${t('misfits')} ${misfits.join('; ')}`}</p>}
      {refusal}
      {imported && <ToolButton onClick={() => setAsking(true)}>{t('revert')}</ToolButton>}
      <Modal centered opened={asking} title={t('inForce')} withCloseButton={false} onClose={close}>
        {t('askRevert', { name: imported?.name ?? '' })}
        <Group justify="flex-end" mt="md">
          <Button variant="default" onClick={close}>
            {t('keep')}
          </Button>
          <Button
            onClick={() => {
              close();
              mutate();
            }}
          >
            {t('revert')}
          </Button>
        </Group>
      </Modal>
    </section>
  );
}
