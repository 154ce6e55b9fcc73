import { MOST_TERRITORY_FILE_MIB, type TerritoryChange } from '@gwanje/contract';
import { base64Of, tooLarge } from '../../parts/files';

/** A territory that may be brought into force. What was checked is what is applied, whatever becomes of its file. */
export interface Candidate {
  name: string;
  change: TerritoryChange;
}

/** The bytes go as they are, since the server knows more encodings than a browser would guess. */
export async function candidateOf(file: File): Promise<Candidate> {
  if (file.size > MOST_TERRITORY_FILE_MIB * 2 ** 20) throw tooLarge(MOST_TERRITORY_FILE_MIB);
  return { name: file.name, change: { file: await base64Of(file) } };
}
