/** What a link reports about a station or a message. */
export const LINKS = {
  'anomaly.unfitReply': 'Message 0x{code} is no reply to "{request}"',
  'anomaly.notInProfile': 'Message 0x{code} is not used on this kind of link',
  'anomaly.wrongRange': 'A base scan of IDs {first} to {last} came instead of {askedFirst} to {askedLast}',
  'anomaly.notInChart': "Code {code} is not in the link's chart",
  'anomaly.wrongCount': "{received} states came, but the link's chart has {mapped}",
  'anomaly.missedFrame':
    'Sequence {seq} came after {last}, so a frame was missed or the sender has started again',
  'anomaly.otherUnit': 'A frame bears ID {id}, which is not the link\'s setting "id"',
  'anomaly.unknownTwc': "TWC station {twc} is not in the link's chart",
  'anomaly.unreadTelegram': "A TWC telegram has no train number or kind where the link's settings put them",
  'anomaly.unknownElement': "Element ID {id} is not in the station's element list",
  'anomaly.repeated': '{anomaly} (and {count} like it)',
} as const;
