import { translate } from '@gwanje/texts';
import type { TerritoryFile } from '@gwanje/territory';
import { exportElements, type ExportOptions } from './export';

/** Sheets to start from, filled in for a passing loop with a siding. */
export function exportTemplate({ format, language }: Pick<ExportOptions, 'format' | 'language'>): Uint8Array {
  const name = translate('sheet.exampleName')[language];
  const example: TerritoryFile = {
    format: 1,
    name,
    stations: [
      {
        code: 'EXA',
        name,
        layout: [
          { kind: 'main', track: '1T', platform: 1 },
          { kind: 'loop', track: '2T', platform: 2 },
          { kind: 'siding', track: '3T', end: 'right' },
        ],
        elements: [
          { kind: 'power', name: 'POWER' },
          { kind: 'eis', name: 'EIS' },
          { kind: 'heater', name: 'HEATER' },
        ],
      },
    ],
  };
  return exportElements(JSON.stringify(example), { format, language, asTemplate: true });
}
