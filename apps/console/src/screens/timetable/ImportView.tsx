import { TIMETABLE_LIMITS, type TimetableInForce, type TimetablePreview } from '@gwanje/contract';
import { Button, FileButton, Group, Modal, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useRef, useState } from 'react';
import { get, post, remove, upload } from '../../api/client';
import { queries } from '../../api/queries';
import { withParameters } from '../../parts/address';
import { Allowed } from '../../parts/Allowed';
import desk from '../../parts/desk.module.css';
import { tooLarge } from '../../parts/files';
import page from '../../parts/page.module.css';
import { useChange } from '../../parts/useChange';
import { Preview } from './Preview';
import styles from './timetable.module.css';
import { useTimetableTexts } from './texts';

const IN_FORCE = ['timetable in force'];
const REFRESH_MS = 10_000;
const { mib } = TIMETABLE_LIMITS;

export function ImportView(): ReactNode {
  const t = useTimetableTexts();
  const forget = useRef<() => void>(null);
  const [file, setFile] = useState<File>();
  const [options, setOptions] = useState({ holidays: '', lines: '' });
  const [preview, setPreview] = useState<TimetablePreview>();
  const [applied, setApplied] = useState<string>();
  const reading = useChange((given: File) => {
    const address = withParameters('/timetable/imports', { name: given.name.slice(-100), ...options });
    return given.size > mib * 2 ** 20
      ? Promise.reject(tooLarge(mib))
      : upload<TimetablePreview>(address, given);
  }, setPreview);
  const applying = useChange(
    ({ id, errors }: TimetablePreview) =>
      post<TimetableInForce>(`/timetable/imports/${id}/apply`, { skipFaulty: errors > 0 }),
    (inForce) => {
      queries.setQueryData(IN_FORCE, inForce);
      setPreview(undefined);
      setApplied(inForce.imported?.name);
    },
  );

  function read(given: File | null | undefined): void {
    if (!given) return;
    setFile(given);
    setPreview(undefined);
    setApplied(undefined);
    reading.make(given);
    // So that the same file can be chosen again once it has been mended.
    forget.current?.();
  }

  const option = (name: keyof typeof options, placeholder: string): ReactNode => (
    <div className={desk.line}>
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
    <div className={desk.desk}>
      <div className={page.page}>
        <div className={`${page.tools} ${styles.tools}`}>
          {preview && preview.id !== null && (
            <Button size="xs" ml="auto" loading={applying.busy} onClick={() => applying.make(preview)}>
              {t(preview.errors > 0 ? 'applySkipping' : 'apply')}
            </Button>
          )}
        </div>
        {preview ? (
          <Preview preview={preview} />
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
        <Allowed right="timetable">
          <div className={desk.buttons} style={{ marginTop: 10 }}>
            <FileButton resetRef={forget} inputProps={{ 'aria-label': t('file') }} onChange={read}>
              {(props) => (
                <Button size="xs" variant={preview ? 'default' : 'filled'} disabled={reading.busy} {...props}>
                  {t('chooseFile')}
                </Button>
              )}
            </FileButton>
            {file && !preview && !applied && (
              <Button size="xs" variant="default" loading={reading.busy} onClick={() => read(file)}>
                {t('readAgain')}
              </Button>
            )}
          </div>
          {reading.refusal}
          {applying.refusal}
          {option('holidays', '2026-12-25, 2027-01-01')}
          {option('lines', '1, 경의중앙선')}
          <InForce />
        </Allowed>
      </aside>
    </div>
  );
}

function InForce(): ReactNode {
  const t = useTimetableTexts();
  const [asking, setAsking] = useState(false);
  const { data } = useQuery({
    queryKey: IN_FORCE,
    queryFn: () => get<TimetableInForce>('/timetable'),
    refetchInterval: REFRESH_MS,
  });
  const { make, refusal } = useChange(
    (path: string) => remove<TimetableInForce>(path),
    (inForce) => queries.setQueryData(IN_FORCE, inForce),
  );
  if (!data) return null;
  const { imported, trains, misfits } = data;
  const origin =
    imported && t('importedBy', { user: imported.user, time: imported.since.slice(0, 16).replace('T', ' ') });
  return (
    <section>
      <h3>{t('inForce')}</h3>
      <b>{imported?.name ?? t('own')}</b>
      <p className={desk.remark}>{[t('count', { n: trains }), origin].filter(Boolean).join(' · ')}</p>
      {misfits.length > 0 && <p className={desk.refusal}>{`${t('misfits')} ${misfits.join('; ')}`}</p>}
      {refusal}
      {imported && (
        <Button size="xs" variant="default" onClick={() => setAsking(true)}>
          {t('revert')}
        </Button>
      )}
      <Modal
        centered
        opened={asking}
        title={t('inForce')}
        withCloseButton={false}
        onClose={() => setAsking(false)}
      >
        {t('askRevert', { name: imported?.name ?? '' })}
        <Group justify="flex-end" mt="md">
          <Button variant="default" onClick={() => setAsking(false)}>
            {t('keep')}
          </Button>
          <Button
            onClick={() => {
              setAsking(false);
              make('/timetable');
            }}
          >
            {t('revert')}
          </Button>
        </Group>
      </Modal>
    </section>
  );
}
