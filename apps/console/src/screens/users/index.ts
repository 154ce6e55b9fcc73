import type { ScreenDefinition } from '../screen';
import { UsersScreen } from './UsersScreen';

export const usersScreen: ScreenDefinition = {
  path: '/users',
  name: { en: 'Users', ko: '사용자' },
  Component: UsersScreen,
  right: 'users',
};
