import { MAX_TERRITORY_FILE_MIB, type TerritoryChange } from '@gwanje/contract';
import { readAsBase64, fileTooLargeError } from '../../api/files';

/** A territory that may be applied. It holds the checked content, so later changes to the file have no effect. */
export interface TerritoryCandidate {
  name: string;
  change: TerritoryChange;
}

/** Sends the raw bytes, because the server detects more encodings than a browser does. */
export async function candidateOf(file: File): Promise<TerritoryCandidate> {
  if (file.size > MAX_TERRITORY_FILE_MIB * 2 ** 20) throw fileTooLargeError(MAX_TERRITORY_FILE_MIB);
  return { name: file.name, change: { file: await readAsBase64(file) } };
}
