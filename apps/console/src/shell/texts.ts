import { defineTexts } from '../i18n/language';

export const useShellTexts = defineTexts('shell', {
  tagline: { en: 'Railway control centre', ko: '철도 관제 시스템' },
  username: { en: 'User name', ko: '사용자 이름' },
  password: { en: 'Password', ko: '비밀번호' },
  logIn: { en: 'Log in', ko: '로그인' },
  logOut: { en: 'Log out', ko: '로그아웃' },
  changePassword: { en: 'Change password', ko: '비밀번호 변경' },
  currentPassword: { en: 'Current password', ko: '현재 비밀번호' },
  change: { en: 'Change', ko: '변경' },
  passwordChanged: {
    en: 'Your password is changed, and your other logins have ended.',
    ko: '비밀번호를 변경했습니다. 다른 곳의 로그인은 종료되었습니다.',
  },
  holding: { en: 'You still hold: {{areas}}', ko: '담당 중인 구역: {{areas}}' },
  screens: { en: 'Screens', ko: '화면' },
  more: { en: 'More', ko: '더 보기' },
  links: { en: 'Links {{live}} / {{all}}', ko: '회선 {{live}} / {{all}}' },
  linksUnknown: { en: 'Links ? / {{all}}', ko: '회선 ? / {{all}}' },
  heartbeat: { en: "Moves with the server's messages", ko: '서버 메시지를 받을 때마다 움직입니다' },
  connecting: { en: 'Connecting to the server…', ko: '서버에 연결하는 중…' },
  disconnected: {
    en: 'No connection to the server. Every state is unknown, and nothing can be sent. Reconnecting…',
    ko: '서버 연결이 끊겼습니다. 모든 상태가 불명이며 취급할 수 없습니다. 다시 연결하는 중…',
  },
  broken: {
    en: 'This screen has met a fault and shows nothing until it is opened again.',
    ko: '화면에 오류가 발생했습니다. 다시 열 때까지 아무것도 표시하지 않습니다.',
  },
  reload: { en: 'Open it again', ko: '다시 열기' },
});
