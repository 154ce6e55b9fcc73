import { UserError } from '@gwanje/texts';

const FILE_ERROR_MESSAGES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'part of its path is not a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

export function fileError(operation: 'read' | 'write', path: string, error: unknown): UserError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new UserError(`cannot ${operation} ${path}: ${FILE_ERROR_MESSAGES[code] ?? message}`);
}
