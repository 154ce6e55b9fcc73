import { MAX_TERRITORY_FILE_MIB, SHEET_LIMITS, type SheetImportResult } from '@gwanje/contract';
import { api } from '../../api/client';
import { readAsBase64, fileTooLargeError } from '../../api/files';

export type OpenedFiles = Pick<SheetImportResult, 'source' | 'stations' | 'problems'>;

/** Reads a territory file as it is. Spreadsheets are converted by the server, and merged with `into` if given. */
export async function openFiles(files: readonly File[], into: string | undefined): Promise<OpenedFiles> {
  const [only, ...others] = files;
  const isTerritory = only && others.length === 0 && /\.(ya?ml|json)$/i.test(only.name);
  const mib = isTerritory ? MAX_TERRITORY_FILE_MIB : SHEET_LIMITS.mib;
  if (files.reduce((sum, { size }) => sum + size, 0) > mib * 2 ** 20) throw fileTooLargeError(mib);
  if (isTerritory)
    return { source: decodeText(new Uint8Array(await only.arrayBuffer())), stations: [], problems: [] };
  const encoded = files.map(async (file) => ({ name: file.name, base64: await readAsBase64(file) }));
  return api.post('/sheets/import', { body: { files: await Promise.all(encoded), into }, slow: true });
}

function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Browsers call CP949 "euc-kr".
    return new TextDecoder('euc-kr').decode(bytes);
  }
}
