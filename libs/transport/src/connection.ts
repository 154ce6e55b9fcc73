/** One spell of a socket or port being open. */
export interface Connection {
  /** False when the bytes cannot leave now. They are never kept, and the connection is then of no more use. */
  write(bytes: Uint8Array): boolean;
  /** Tells no listener. Throws away whatever has not left yet, unless `gently`. */
  destroy(gently?: boolean): Promise<void>;
  listen(onData: (bytes: Uint8Array) => void, onEnd: (reason: string) => void): void;
}

export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
