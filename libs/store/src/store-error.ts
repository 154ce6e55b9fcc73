import { UserError } from '@gwanje/texts';

/** A fault in the database or the data folder, with a message for whoever runs the server. */
export class StoreError extends UserError {}

export function messageOf(error: unknown): string {
  // Node reports a refused connection to a name with several addresses as an error with no message of its own.
  if (error instanceof AggregateError) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

export const asStoreError = (error: unknown, context: string): StoreError =>
  error instanceof StoreError ? error : new StoreError(`${context}: ${messageOf(error)}`);
