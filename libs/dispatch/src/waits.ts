import type { Text } from '@gwanje/texts';
import type { Explanation } from '@gwanje/contract';
import { explain } from '@gwanje/control';

/** Why AUTO, or a stack, is not setting a route. The desk's own refusals are given as they are. */
export const WAITS = {
  off: (user: string) =>
    explain('auto-off', `${user} has taken it out of AUTO`, `${user} 님이 자동 진로에서 제외했습니다`),
  doubt: explain('in-doubt', 'Its number is in doubt', '열차번호 확인이 필요합니다'),
  noRun: explain('no-timetable', 'The timetable does not have it', '시각표에 없는 열차입니다'),
  cancelledRun: explain('run-cancelled', 'It is cancelled for today', '운휴 처리된 열차입니다'),
  notAuto: ({ en, ko }: Text) =>
    explain('not-auto', `${en} is not in AUTO`, `${ko} 역이 자동 모드가 아닙니다`),
  noWay: ({ en, ko }: Text) =>
    explain(
      'no-way',
      `No route leads from here to its last call at ${en}`,
      `여기서 종착역 ${ko}까지 가는 진로가 없습니다`,
    ),
  tooSoon: explain('too-soon', 'It is not near enough yet', '아직 접근하지 않았습니다'),
  toArrive: explain('to-arrive', 'It has yet to arrive and turn round', '도착 후 반복 대기 중입니다'),
  departure: ({ en, ko }: Text, time: string) =>
    explain(
      'departure-time',
      `It is not due to leave ${en} until ${time}`,
      `${ko} 출발 시각(${time}) 전입니다`,
    ),
  behind: (number: string) =>
    explain('train-ahead', `Train ${number} is ahead of it`, `앞에 열차 ${number}이(가) 있습니다`),
  occupiedBy: (track: string, number: string) =>
    explain('train-in-way', `Train ${number} is on ${track}`, `${track}에 열차 ${number}이(가) 있습니다`),
  coming: (number: string) =>
    explain(
      'train-in-way',
      `Train ${number} is on its way over these tracks`,
      `열차 ${number}이(가) 이 구간으로 접근 중입니다`,
    ),
  occupied: (track: string) => explain('track-occupied', `${track} is occupied`, `${track} 점유 중입니다`),
  failed: (name: string) => explain('failed', `${name} has failed`, `${name} 고장입니다`),
  unknown: ({ en, ko }: Text) =>
    explain('link-down', `The state of ${en} is unknown`, `${ko} 역 상태를 알 수 없습니다`),
  locked: (track: string) =>
    explain('route-conflict', `Another route holds ${track}`, `${track}이(가) 다른 진로로 쇄정되어 있습니다`),
  inUse: (route: string) =>
    explain(
      'route-conflict',
      `Route ${route} has not been released`,
      `진로 ${route}이(가) 아직 해정되지 않았습니다`,
    ),
  block: (name: string) =>
    explain('block', `Block ${name} is not free for it`, `폐색 ${name}을(를) 아직 받을 수 없습니다`),
  order: (number: string) =>
    explain(
      'planned-order',
      `Train ${number} is planned to go first`,
      `계획상 열차 ${number}이(가) 먼저입니다`,
    ),
  deadlock: explain('deadlock', 'Trains would lock each other in', '진입하면 열차끼리 교착됩니다'),
  cancelled: (signal: string, user: string) =>
    explain(
      'cancelled',
      `${user} has cancelled the route from ${signal}`,
      `${user} 님이 ${signal}의 진로를 취소했습니다`,
    ),
  stacked: (signal: string) =>
    explain('stacked', `A route from ${signal} is stacked`, `${signal}에 예약 진로가 있습니다`),
  signalBack: (signal: string) =>
    explain(
      'signal-at-stop',
      `The route is set, but ${signal} is at stop`,
      `진로는 설정되었으나 ${signal}이(가) 정지 현시입니다`,
    ),
  setting: (route: string) =>
    explain('setting', `Route ${route} is being set`, `진로 ${route} 설정 중입니다`),
} satisfies Record<string, Explanation | ((...words: never[]) => Explanation)>;
