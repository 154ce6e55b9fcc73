import type { Text } from '@gwanje/texts';
import { hexByte, MESSAGES, type IdRange, type MessageType } from '@gwanje/protocol';

/** What is said of a sound frame that does not belong. */
export const ODDITIES = {
  unfitReply: (request: MessageType, code: number): Text => ({
    en: `Message 0x${hexByte(code)} is no reply to "${MESSAGES[request].name.en}"`,
    ko: `메시지 0x${hexByte(code)}: "${MESSAGES[request].name.ko}"에 대한 응답이 아님`,
  }),
  notInProfile: (code: number): Text => ({
    en: `Message 0x${hexByte(code)} is not used on this kind of link`,
    ko: `메시지 0x${hexByte(code)}: 이 링크에서 사용하지 않는 형식`,
  }),
  wrongRange: (asked: IdRange, got: IdRange): Text => ({
    en: `A base scan of IDs ${got.first} to ${got.last} came instead of ${asked.first} to ${asked.last}`,
    ko: `베이스 스캔 범위 불일치: 요구 ID ${asked.first}~${asked.last}, 응답 ID ${got.first}~${got.last}`,
  }),
  notInChart: (code: number): Text => ({
    en: `Code ${code} is not in the link's chart`,
    ko: `코드 ${code}: 링크의 코드 차트에 없음`,
  }),
  wrongCount: (charted: number, got: number): Text => ({
    en: `${got} states came, but the link's chart has ${charted}`,
    ko: `상태정보 개수 불일치: 차트 ${charted}개, 수신 ${got}개`,
  }),
  missedFrame: (last: number, seq: number): Text => ({
    en: `Sequence ${seq} came after ${last}, so a frame was missed or the sender has started again`,
    ko: `시퀀스 ${last} 다음에 ${seq} 수신: 프레임 유실 또는 송신측 재시작`,
  }),
  otherUnit: (id: number): Text => ({
    en: `A frame bears ID ${id}, which is not the link's setting "id"`,
    ko: `프레임의 ID ${id}: 링크 설정 "id"와 다름`,
  }),
  unknownTwc: (twc: number): Text => ({
    en: `TWC station ${twc} is not in the link's chart`,
    ko: `TWC ${twc}번: 링크의 차트에 없음`,
  }),
  unreadTelegram: {
    en: "A TWC telegram has no train number or kind where the link's settings put them",
    ko: 'TWC 텔레그램의 설정 위치에 열차번호와 차량 구분이 없음',
  },
  unknownElement: (id: number): Text => ({
    en: `Element ID ${id} is not in the station's element list`,
    ko: `엘리먼트 ID ${id}: 역의 엘리먼트 목록에 없음`,
  }),
};
