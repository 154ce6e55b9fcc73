import { navigate } from 'wouter/use-browser-location';

let waiting: string | undefined;

/** Opens the Territory screen on a draft, which is compared and applied there. */
export function handOver(source: string): void {
  waiting = source;
  navigate('/territory');
}

export function takeHandedOver(): string | undefined {
  const source = waiting;
  waiting = undefined;
  return source;
}
