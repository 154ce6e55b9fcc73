export const LINKS = {
  'anomaly.unfitReply': '메시지 0x{code}: "{request}"에 대한 응답이 아님',
  'anomaly.notInProfile': '메시지 0x{code}: 이 링크에서 사용하지 않는 형식',
  'anomaly.wrongRange': '베이스 스캔 범위 불일치: 요구 ID {askedFirst}~{askedLast}, 응답 ID {first}~{last}',
  'anomaly.notInChart': '코드 {code}: 링크의 코드 차트에 없음',
  'anomaly.wrongCount': '상태정보 개수 불일치: 차트 {mapped}개, 수신 {received}개',
  'anomaly.missedFrame': '시퀀스 {last} 다음에 {seq} 수신: 프레임 유실 또는 송신측 재시작',
  'anomaly.otherUnit': '프레임의 ID {id}: 링크 설정 "id"와 다름',
  'anomaly.unknownTwc': 'TWC {twc}번: 링크의 차트에 없음',
  'anomaly.unreadTelegram': 'TWC 텔레그램의 설정 위치에 열차번호와 차량 구분이 없음',
  'anomaly.unknownElement': '엘리먼트 ID {id}: 역의 엘리먼트 목록에 없음',
  'anomaly.repeated': '{anomaly} (같은 내용 {count}건)',
} as const;
