import { decodeLdtsStatus, type Profile, type StationReply } from '@gwanje/protocol';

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
