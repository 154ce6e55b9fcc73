import type { Screen } from '../screen';
import { UsersScreen } from './UsersScreen';

export const usersScreen: Screen = {
  path: '/users',
  name: { en: 'Users', ko: '사용자' },
  Component: UsersScreen,
  right: 'users',
};
