import { decodeLdtsStatus, MESSAGES, type Profile, type StationReply } from '@gwanje/protocol';
import type { StationChannel } from './station-channel';
import { ODDITIES } from './oddities';
import type { DriverContext } from './driver-context';
import type { StationPicture } from './station-picture';

/** Whether an LDTS status says that it cannot reach its EIS. Its picture of the station is then stale. */
export function eisIsCutOff(raw: number): boolean {
  const status = decodeLdtsStatus(raw);
  const lines = [
    ...(status.system1Online ? [status.system1LineFailed] : []),
    ...(status.system2Online ? [status.system2LineFailed] : []),
  ];
  return lines.length > 0 ? lines.every(Boolean) : status.system1LineFailed && status.system2LineFailed;
}

/** The status byte that a reply carries on a `ctc-ldts` link, if any. */
export function ldtsStatusIn(reply: StationReply, profile: Profile): number | undefined {
  const carries = reply.type === 'ldtsStatus' || (reply.type === 'initialReply' && reply.id === undefined);
  return carries && profile === 'ctc-ldts' ? reply.raw : undefined;
}

/** Reports a reply's changes, events or train numbers. Changes that are not `current` are reported as backlog. */
export function handleReplyData(
  { reply, bytes, current }: { reply: StationReply; bytes: Uint8Array; current: boolean },
  channel: StationChannel,
  { profile, picture, out }: { profile: Profile; picture: StationPicture; out: DriverContext },
): void {
  const { code, profiles } = MESSAGES[reply.type];
  if (!profiles.includes(profile))
    return channel.reportWrongPayload('unexpectedType', ODDITIES.notInProfile(code), bytes);
  if (reply.type === 'events' || reply.type === 'trains') return out.report(channel.station.code, reply);
  if (reply.type !== 'update') return;

  const unknown = reply.changes.find(({ id }) => !picture.has(id));
  if (unknown) channel.reportWrongPayload('unknownElement', ODDITIES.unknownElement(unknown.id), bytes);
  const changes = unknown ? reply.changes.filter(({ id }) => picture.has(id)) : reply.changes;
  if (current) picture.addChanges(changes);
  else picture.reportBacklog(changes);
}
