import { MOST_TERRITORY_FILE_MIB, type TerritoryChange } from '@gwanje/contract';
import { ApiError } from '../../api/client';

/** A territory that may be brought into force. What was checked is what is applied, whatever becomes of its file. */
export interface Candidate {
  name: string;
  change: TerritoryChange;
}

/** Refused here, as a browser hears no answer to an upload that the server cuts short. */
const TOO_LARGE = new ApiError(413, 'too-large', {
  en: `The file is larger than the limit of ${MOST_TERRITORY_FILE_MIB} MiB`,
  ko: `파일이 크기 제한 ${MOST_TERRITORY_FILE_MIB} MiB를 넘습니다`,
});
const UNREADABLE = new ApiError(0, 'unreadable', {
  en: 'The file cannot be read',
  ko: '파일을 읽을 수 없습니다',
});

/** The bytes go as they are, since the server knows more encodings than a browser would guess. */
export function candidateOf(file: File): Promise<Candidate> {
  return new Promise((resolve, reject) => {
    if (file.size > MOST_TERRITORY_FILE_MIB * 2 ** 20) return reject(TOO_LARGE);
    const reader = new FileReader();
    reader.onload = () =>
      resolve({ name: file.name, change: { file: (reader.result as string).split(',')[1] ?? '' } });
    reader.onerror = () => reject(UNREADABLE);
    reader.readAsDataURL(file);
  });
}
