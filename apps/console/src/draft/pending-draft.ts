import { navigate } from 'wouter/use-browser-location';

let pending: string | undefined;

/** Opens the Territory screen with a draft, to be compared and applied there. */
export function reviewDraft(source: string): void {
  pending = source;
  navigate('/territory');
}

export function takePendingDraft(): string | undefined {
  const source = pending;
  pending = undefined;
  return source;
}
