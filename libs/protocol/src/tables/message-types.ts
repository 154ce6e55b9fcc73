import type { Text } from '@gwanje/texts';
import type { MessageType } from '../messages';
import { text } from './label';
import { type Profile } from './profiles';

export type MessageSender = 'master' | 'station';

interface MessageTraits {
  code: number;
  sender: MessageSender;
  name: Text;
  profiles: readonly Profile[];
  /** The lengths its Data field may have: from `min` to `max`, in steps of `step`. */
  length: { min: number; max: number; step: number };
}

export const MAX_DATA_BYTES = 500;

const STANDARD_POLLED: readonly Profile[] = ['ctc-ldts', 'ldts-eis', 'concentrator'];
/** The draft has equivalent messages, some under other codes. */
const POLLED: readonly Profile[] = [...STANDARD_POLLED, 'ldts-eis-draft'];

const exactly = (bytes: number): MessageTraits['length'] => ({ min: bytes, max: bytes, step: 1 });
const listOf = (step: number): MessageTraits['length'] => ({ min: 0, max: MAX_DATA_BYTES, step });
const from =
  (sender: MessageSender) =>
  (
    code: number,
    en: string,
    ko: string,
    length: MessageTraits['length'],
    profiles = POLLED,
  ): MessageTraits => ({ code, sender, name: text(en, ko), profiles, length });
const master = from('master');
const station = from('station');

/** Sections 3.5.1 and 3.5.2. */
export const MESSAGES: Record<MessageType, MessageTraits> = {
  initialPoll: master(0x10, 'Initial poll', '초기 폴링', exactly(6), STANDARD_POLLED),
  poll: master(0x20, 'Poll', '폴링', exactly(0)),
  standbyPoll: master(0x22, 'Standby line poll', '부회선 폴링', exactly(0), ['concentrator']),
  control: master(0x30, 'Control', '제어', exactly(4)),
  clock: master(0x40, 'Master clock', '마스터 클럭', exactly(6)),
  trainNumber: master(0x50, 'Train number', '열차번호', { min: 6, max: 11, step: 1 }),
  baseScan: master(0x60, 'Base scan request', '베이스 스캔 요구', exactly(4)),
  changeover: master(0x70, 'LDTS changeover', 'LDTS 계 절체', exactly(1), ['ctc-ldts']),
  tde: master(0x80, 'TDE', 'TDE', exactly(19), STANDARD_POLLED),
  reset: master(0xbb, 'LDTS remote reset', 'LDTS 원격 리셋', exactly(1), ['ctc-ldts']),
  initialReply: station(
    0x11,
    'Initial poll reply',
    '초기 폴링 응답',
    { min: 1, max: 3, step: 2 },
    STANDARD_POLLED,
  ),
  update: station(0x21, 'Update', '업데이트 표시정보', listOf(3)),
  ack: station(0x31, 'ACK', 'ACK', exactly(0)),
  nak: station(0x41, 'NAK', 'NAK', exactly(0)),
  makerEvent: station(0x51, "Event in the maker's format", '이벤트/알람(제작사 형식)', listOf(1), [
    'monitor',
  ]),
  events: station(0x51, 'Events and alarms', '이벤트/알람', listOf(3), ['concentrator']),
  scan: station(0x61, 'Base scan', '베이스 스캔 응답', { min: 5, max: MAX_DATA_BYTES, step: 1 }, [
    ...POLLED,
    'monitor',
  ]),
  ldtsStatus: station(0x71, 'LDTS status', 'LDTS 상태 보고', exactly(1), ['ctc-ldts']),
  trains: station(0x81, 'Train numbers', '열차번호 정보', listOf(5), ['concentrator', 'monitor']),
};

const TYPES_BY_CODE = new Map(
  (Object.keys(MESSAGES) as MessageType[]).map((type) => [MESSAGES[type].code, type]),
);

/** The message that a type byte stands for, whether or not the profile uses it. */
export function messageTypeOf(code: number, profile: Profile): MessageType | undefined {
  const type = TYPES_BY_CODE.get(code);
  return type === 'events' && profile === 'monitor' ? 'makerEvent' : type;
}

export function lengthFits(type: MessageType, dataBytes: number): boolean {
  const { min, max, step } = MESSAGES[type].length;
  return dataBytes >= min && dataBytes <= max && (dataBytes - min) % step === 0;
}

const DATA_OR_ACK: readonly MessageType[] = ['ack', 'update', 'events', 'trains', 'ldtsStatus'];
/** The replies that each request may get (3.4.2 5). An LDTS may report its changeover at once (3.5.1 7). */
const REPLIES: Partial<Record<MessageType, readonly MessageType[]>> = {
  initialPoll: ['initialReply'],
  baseScan: ['scan'],
  changeover: ['ack', 'ldtsStatus'],
};

export function replyFits(request: MessageType, reply: MessageType): boolean {
  return (REPLIES[request] ?? DATA_OR_ACK).includes(reply);
}
