import { hexByte, MESSAGES, type IdRange, type MessageType, type Text } from '@gwanje/protocol';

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
  unknownElement: (id: number): Text => ({
    en: `Element ID ${id} is not in the station's element list`,
    ko: `엘리먼트 ID ${id}: 역의 엘리먼트 목록에 없음`,
  }),
};
