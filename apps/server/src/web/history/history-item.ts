import { describeFact, type Fact, formatTime, type HistoryItem, subjectOf } from '@gwanje/contract';
import { toHex } from '@gwanje/protocol';

export function toHistoryItem(fact: Fact, timeZone: string): HistoryItem {
  const { station = null, element = null, kind = null, user = null, priority = null } = subjectOf(fact);
  const raw = ('raw' in fact ? fact.raw : undefined) ?? null;
  const bytes = fact.type === 'event' ? fact.bytes : raw === null ? undefined : [raw];
  const hex = bytes ? toHex(Uint8Array.from(bytes)) : (('hex' in fact ? fact.hex : undefined) ?? null);
  const at = formatTime(fact.at, timeZone);
  const item = { ...fact, at, station, element, kind, raw, hex, user, priority, text: describeFact(fact) };
  if ('until' in fact) return { ...item, until: formatTime(fact.until, timeZone) };
  if (fact.type !== 'command') return item;
  const { action, status, reason } = fact.command;
  return { ...item, action, status, reason, idempotencyKey: undefined };
}
