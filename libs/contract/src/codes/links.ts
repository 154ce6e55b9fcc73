import type { Text } from '@gwanje/texts';

/** Why a station's state is not known. */
export const UNKNOWN_CAUSES = {
  starting: { en: 'waiting for the first scan', ko: '초기 스캔 대기 중' },
  noLink: { en: 'no link is configured', ko: '회선이 설정되지 않음' },
  lineDown: { en: 'the line is down', ko: '회선 단절' },
  noReply: { en: 'no reply after 3 retransmissions', ko: '3회 재전송 후에도 응답 없음' },
  badReplies: { en: 'only faulty replies after 3 retransmissions', ko: '3회 재전송 후에도 비정상 응답' },
  wrongCrc: { en: 'its replies fit another CRC', ko: '응답의 CRC 방식이 설정과 다름' },
  wrongReplies: {
    en: 'its replies do not fit the element list or byte order',
    ko: '응답이 엘리먼트 목록 또는 바이트 순서와 맞지 않음',
  },
  eisLineFailed: { en: 'its LDTS has lost the line to the EIS', ko: 'LDTS–EIS 회선 장애' },
  passive: { en: 'only its passive side answers', ko: '예비계만 응답' },
  rejected: { en: 'it answers only NAK', ko: 'NAK 응답만 수신' },
  silent: { en: 'it has stopped sending', ko: '수신 중단' },
  workerDown: { en: 'its link worker has stopped', ko: '회선 처리 프로세스 중단' },
  restarting: { en: 'its link is starting again', ko: '회선 재시작 중' },
  nodeDown: { en: 'the node that runs its link is not heard', ko: '회선 담당 노드 응답 없음' },
  noControl: { en: 'no node has control', ko: '제어 노드 없음' },
  behind: { en: 'the server is behind the field', ko: '서버 처리 지연' },
  serverDown: { en: 'the server was not running', ko: '서버 정지 상태' },
  notRecorded: { en: 'nothing is on record for this time', ko: '해당 시각의 기록 없음' },
  disconnected: { en: 'no connection to the server', ko: '서버 연결 끊김' },
} as const satisfies Record<string, Text>;

export type UnknownCause = keyof typeof UNKNOWN_CAUSES;

const OUR_OWN: readonly UnknownCause[] = [
  'starting',
  'restarting',
  'workerDown',
  'nodeDown',
  'serverDown',
  'notRecorded',
];

/** Such a cause says nothing about the link itself. */
export const isOurOwnCause = (cause: UnknownCause | null): boolean =>
  cause !== null && OUR_OWN.includes(cause);

export const LINE_NAMES = ['main', 'standby'] as const;
export type LineName = (typeof LINE_NAMES)[number];

/** `active` carries polls and controls; `standby` is healthy and waiting. */
export const LINE_STATES = ['down', 'active', 'standby'] as const;
export type LineState = (typeof LINE_STATES)[number];

export type Lines = Partial<Record<LineName, LineState>>;

/** A frame as it passed on a line. `ok` is false for received bytes that made no good frame. */
export interface TracedFrame {
  at: number;
  line: LineName;
  direction: 'sent' | 'received';
  hex: string;
  ok: boolean;
}

/** Why a station or a line was lost, with the last frames before that. */
export interface Failure {
  cause: UnknownCause;
  detail?: string;
  /** Where it took a while to notice: when its node was last heard. Nothing is on record from then on. */
  heardAt?: number;
  frames?: TracedFrame[];
}
