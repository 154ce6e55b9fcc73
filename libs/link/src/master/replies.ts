import { decodeLdtsStatus, MESSAGES, type Profile, type Reply } from '@gwanje/protocol';
import type { Channel } from './channel';
import { ODDITIES } from './oddities';
import type { Outlet } from './outlet';
import type { Picture } from './picture';

/** Whether an LDTS says that it cannot reach its EIS. Its picture of the station is then only a memory. */
export function eisIsCutOff(raw: number): boolean {
  const status = decodeLdtsStatus(raw);
  const lines = [
    ...(status.system1Online ? [status.system1LineFailed] : []),
    ...(status.system2Online ? [status.system2LineFailed] : []),
  ];
  return lines.length > 0 ? lines.every(Boolean) : status.system1LineFailed && status.system2LineFailed;
}

/** The status byte that a reply carries on a `ctc-ldts` link, if any. */
export function ldtsStatusIn(reply: Reply, profile: Profile): number | undefined {
  const carries = reply.type === 'ldtsStatus' || (reply.type === 'initialReply' && reply.id === undefined);
  return carries && profile === 'ctc-ldts' ? reply.raw : undefined;
}

/** Passes on a reply's changes, events or train numbers. Changes that are not `current` are only for the record. */
export function passOnData(
  { reply, bytes, current }: { reply: Reply; bytes: Uint8Array; current: boolean },
  channel: Channel,
  { profile, picture, out }: { profile: Profile; picture: Picture; out: Outlet },
): void {
  const { code, profiles } = MESSAGES[reply.type];
  if (!profiles.includes(profile))
    return channel.wrongPayload('unexpectedType', ODDITIES.notInProfile(code), bytes);
  if (reply.type === 'events' || reply.type === 'trains') return out.report(channel.station.code, reply);
  if (reply.type !== 'update') return;

  const stranger = reply.changes.find(({ id }) => !picture.has(id));
  if (stranger) channel.wrongPayload('unknownElement', ODDITIES.unknownElement(stranger.id), bytes);
  const changes = stranger ? reply.changes.filter(({ id }) => picture.has(id)) : reply.changes;
  if (current) picture.update(changes);
  else picture.backlog(changes);
}
