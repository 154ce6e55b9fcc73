export const HISTORY = {
  'export.seq': '번호',
  'export.time': '시각',
  'export.type': '구분',
  'export.station': '역',
  'export.kind': '종류',
  'export.element': '명칭',
  'export.text': '내용',
  'export.priority': '등급',
  'export.user': '사용자',
  'export.raw': '원시값',
} as const;
