import { defineTexts } from '../../i18n/language';

export const useStationDataTexts = defineTexts('station data', {
  stationData: { en: 'Station data', ko: '역 데이터' },
  openInForce: { en: 'Open the territory in force', ko: '운용 중인 데이터 열기' },
  upload: { en: 'Upload…', ko: '파일 올리기…' },
  files: { en: 'Sheets or a territory file', ko: '표 또는 구간 파일' },
  merge: { en: 'Keep the rest of the draft', ko: '초안의 나머지 내용 유지' },
  undo: { en: 'Back to the draft before', ko: '이전 초안으로' },
  refused: {
    en: 'The sheets have errors, so none of them is in the draft.',
    ko: '표에 오류가 있어 초안에 반영하지 않았습니다.',
  },
  dismiss: { en: 'Go on without them', ko: '표 없이 계속' },
  template: { en: 'Template', ko: '양식' },
  download: { en: 'Download', ko: '내려받기' },
  yaml: { en: 'Territory file (YAML)', ko: '구간 파일 (YAML)' },
  xlsx: { en: 'Excel workbook', ko: '엑셀 통합 문서' },
  csv: { en: 'CSV, without the layout', ko: 'CSV (배선 제외)' },
  review: { en: 'Compare and apply…', ko: '비교 후 적용…' },
  text: { en: 'The draft territory', ko: '구간 데이터 초안' },
  tooLong: {
    en: 'This territory is too large to edit here. Upload sheets into it, or download it.',
    ko: '데이터가 커서 여기서는 편집할 수 없습니다. 표를 올려 반영하거나 내려받으십시오.',
  },
  accepted: {
    en: 'Upload or drop element lists, interlocking tables and layouts (xlsx or CSV; up to {{files}} files and {{mib}} MiB), or a territory file. Nothing reaches the railway until it is applied.',
    ko: '엘리먼트 목록, 연동도표, 배선 표(xlsx 또는 CSV, 최대 {{files}}개, {{mib}} MiB)나 구간 파일을 올리거나 끌어다 놓으십시오. 적용하기 전에는 운용에 영향이 없습니다.',
  },
});
