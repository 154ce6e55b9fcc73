import type { SheetForm } from '@gwanje/contract';
import { Menu } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { ToolButton } from '../../components/buttons';
import { useLanguage } from '../../i18n/language';
import { saveFile } from '../../api/files';
import { useServerAction } from '../../api/useServerAction';
import { useStationDataTexts } from './texts';

interface DownloadRequest {
  name: 'template' | 'stations';
  format: SheetForm['format'];
}

const FORMATS = ['xlsx', 'csv'] as const;

/** Menus to download the templates, or the draft as a territory file or spreadsheets in the console's language. */
export function Downloads({ text, valid }: { text: string; valid: boolean }): ReactNode {
  const t = useStationDataTexts();
  const language = useLanguage();
  const { mutate, busy, refusal } = useServerAction(
    ({ name, format }: DownloadRequest) =>
      name === 'template'
        ? api.getFile('/sheets/template', { query: { format, language } })
        : api.postForFile('/sheets/export', { body: { source: text, format, language } }),
    (file, { name, format }) => saveFile(`${name}.${format}`, file),
  );
  const menu = (label: string, name: DownloadRequest['name'], first?: ReactNode): ReactNode => (
    <Menu position="bottom-start" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <ToolButton>{`${label} ▾`}</ToolButton>
      </Menu.Target>
      <Menu.Dropdown>
        {first}
        {FORMATS.map((format) => (
          <Menu.Item
            key={format}
            disabled={busy || (name === 'stations' && !valid)}
            onClick={() => mutate({ name, format })}
          >
            {t(format)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
  return (
    <>
      {refusal}
      {menu(t('template'), 'template')}
      {menu(
        t('download'),
        'stations',
        <Menu.Item onClick={() => saveFile('territory.yaml', new Blob([text], { type: 'application/yaml' }))}>
          {t('yaml')}
        </Menu.Item>,
      )}
    </>
  );
}
