import { ApiError } from './client';

const UNREADABLE = new ApiError(0, 'unreadable', {
  en: 'The file cannot be read',
  ko: '파일을 읽을 수 없습니다',
});

/** The size is checked before sending, because a browser gets no response to an upload that the server cuts short. */
export const fileTooLargeError = (mib: number): ApiError =>
  new ApiError(413, 'too-large', {
    en: `The file is larger than the limit of ${mib} MiB`,
    ko: `파일이 크기 제한 ${mib} MiB를 넘습니다`,
  });

export function readAsBase64(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).split(',')[1] ?? '');
    reader.onerror = () => reject(UNREADABLE);
    reader.readAsDataURL(file);
  });
}

export function saveFile(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
