/** Column headings of exported history. */
export const HISTORY = {
  'export.seq': 'No.',
  'export.time': 'Time',
  'export.type': 'Type',
  'export.station': 'Station',
  'export.kind': 'Kind',
  'export.element': 'Element',
  'export.text': 'What happened',
  'export.priority': 'Priority',
  'export.user': 'User',
  'export.raw': 'Raw',
} as const;
