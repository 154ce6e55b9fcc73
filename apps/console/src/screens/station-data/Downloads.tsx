import type { SheetForm } from '@gwanje/contract';
import { Button, Menu } from '@mantine/core';
import type { ReactNode } from 'react';
import { fetchFile } from '../../api/client';
import { useLanguage } from '../../language/language';
import { save } from '../../parts/files';
import { useChange } from '../../parts/useChange';
import { useStationDataTexts } from './texts';

interface Wanted {
  name: 'template' | 'stations';
  format: SheetForm['format'];
}

const FORMATS = ['xlsx', 'csv'] as const;

/** The templates, and the draft as a territory file or as sheets. Sheets are in the console's language. */
export function Downloads({ text, sound }: { text: string; sound: boolean }): ReactNode {
  const t = useStationDataTexts();
  const language = useLanguage();
  const { make, busy, refusal } = useChange(
    ({ name, format }: Wanted) =>
      name === 'template'
        ? fetchFile(`/sheets/template?format=${format}&language=${language}`)
        : fetchFile('/sheets/export', { source: text, format, language }),
    (file, { name, format }) => save(`${name}.${format}`, file),
  );
  const menu = (label: string, name: Wanted['name'], first?: ReactNode): ReactNode => (
    <Menu position="bottom-start" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button size="xs" variant="default">{`${label} ▾`}</Button>
      </Menu.Target>
      <Menu.Dropdown>
        {first}
        {FORMATS.map((format) => (
          <Menu.Item
            key={format}
            disabled={busy || (name === 'stations' && !sound)}
            onClick={() => make({ name, format })}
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
        <Menu.Item onClick={() => save('territory.yaml', new Blob([text], { type: 'application/yaml' }))}>
          {t('yaml')}
        </Menu.Item>,
      )}
    </>
  );
}
