/** A socket or serial port, from its opening until it closes. */
export interface LineConnection {
  /** Returns false if the bytes cannot be sent now. They are never queued, and the connection must then be dropped. */
  write(bytes: Uint8Array): boolean;
  /** Closes without calling the listeners. Unsent bytes are discarded, unless `graceful`. */
  destroy(graceful?: boolean): Promise<void>;
  listen(onData: (bytes: Uint8Array) => void, onEnd: (reason: string) => void): void;
}

export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
