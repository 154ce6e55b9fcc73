import { MOST_TERRITORY_FILE_MIB, SHEET_LIMITS, type SheetsRead } from '@gwanje/contract';
import { postLarge } from '../../api/client';
import { base64Of, tooLarge } from '../../parts/files';

export type Opened = Pick<SheetsRead, 'source' | 'stations' | 'problems'>;

/** A territory file is opened as it is. Sheets are read by the server, into a territory if one is given. */
export async function open(files: readonly File[], into: string | undefined): Promise<Opened> {
  const [only, ...others] = files;
  const isTerritory = only && others.length === 0 && /\.(ya?ml|json)$/i.test(only.name);
  const mib = isTerritory ? MOST_TERRITORY_FILE_MIB : SHEET_LIMITS.mib;
  if (files.reduce((sum, { size }) => sum + size, 0) > mib * 2 ** 20) throw tooLarge(mib);
  if (isTerritory)
    return { source: decoded(new Uint8Array(await only.arrayBuffer())), stations: [], problems: [] };
  const encoded = files.map(async (file) => ({ name: file.name, base64: await base64Of(file) }));
  return postLarge<SheetsRead>('/sheets/import', { files: await Promise.all(encoded), into });
}

function decoded(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // This is the browsers' name for CP949.
    return new TextDecoder('euc-kr').decode(bytes);
  }
}
