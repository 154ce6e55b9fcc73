import type { CommandStatus, Delivery, Explanation } from '@gwanje/contract';
import { explain } from './target';

export interface Outcome {
  status: CommandStatus;
  explanation: Explanation | null;
}

const ending =
  (status: CommandStatus) =>
  (code: string, en: string, ko: string): Outcome => ({ status, explanation: explain(code, en, ko) });
const failed = ending('failed');
const unknown = ending('unknown');

/** Every way that a command can end. `unknown` is for whenever it may have reached the station. */
export const OUTCOMES = {
  confirmed: { status: 'confirmed', explanation: null },
  noIndication: ending('acknowledged')(
    'no-indication',
    'The station took it; no indication can confirm it',
    '역에서 수신했으나 확인할 표시정보가 없습니다',
  ),
  notRecorded: failed(
    'not-recorded',
    'Not sent: it could not be recorded on disk',
    '미전송: 디스크에 기록할 수 없습니다',
  ),
  expired: failed(
    'expired',
    'Not sent: it could not leave within 5 s',
    '미전송: 5초 안에 전송하지 못했습니다',
  ),
  withdrawn: failed(
    'blocked',
    'Not sent: a block was placed while it waited',
    '미전송: 대기 중에 사용중지가 설정되었습니다',
  ),
  stationDown: failed('link-down', 'Not sent: the link failed first', '미전송: 전송 전에 회선이 끊겼습니다'),
  queueFull: failed(
    'queue-full',
    'Not sent: too many commands are waiting for this link',
    '미전송: 대기 중인 명령이 너무 많습니다',
  ),
  stateChanged: failed(
    'state-changed',
    'Not sent: the mode or all-signals-stop changed first',
    '미전송: 운용모드 또는 일괄정지 상태가 바뀌었습니다',
  ),
  unsupported: failed(
    'unsupported',
    'Not sent: this link cannot carry it',
    '미전송: 이 회선으로는 보낼 수 없습니다',
  ),
  noEffect: failed(
    'no-effect',
    'The station took it, but the field did not follow',
    '역에서 수신했으나 현장 상태가 바뀌지 않았습니다',
  ),
  superseded: failed(
    'superseded',
    'A later command undid it before it took effect',
    '완료 전에 이후 명령으로 대체되었습니다',
  ),
  rejected: failed('rejected', 'The station answered NAK each time', '역에서 매번 NAK로 응답했습니다'),
  unanswered: unknown(
    'unanswered',
    'Sent, but not answered; it will not be sent again',
    '전송했으나 응답이 없습니다. 다시 전송하지 않습니다',
  ),
  workerDown: unknown(
    'worker-down',
    'The link worker stopped; it may have been sent, and will not be again',
    '회선 처리가 중단되어 전송 여부를 알 수 없습니다. 다시 전송하지 않습니다',
  ),
  linkLost: unknown(
    'link-lost',
    'The station took it, but the link failed before the field confirmed',
    '역에서 수신했으나 현장 확인 전에 회선이 끊겼습니다',
  ),
  territoryChanged: unknown(
    'territory-changed',
    "Its station's data changed before the outcome was known; it will not be sent again",
    '결과 확인 전에 역 데이터가 변경되었습니다. 다시 전송하지 않습니다',
  ),
  serverDown: unknown(
    'server-down',
    'The server stopped before the outcome was known; it will not be sent again',
    '결과 확인 전에 서버가 정지했습니다. 다시 전송하지 않습니다',
  ),
} as const satisfies Record<string, Outcome> & Record<Exclude<Delivery, 'sent' | 'acknowledged'>, Outcome>;

export const APPROACH_LOCKED: Explanation = explain(
  'approach-locked',
  'Approach locking holds the route until its time has run',
  '접근쇄정 시소가 끝나면 진로가 해정됩니다',
);
