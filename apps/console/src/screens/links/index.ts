import type { ScreenDefinition } from '../screen';
import { LinksScreen } from './LinksScreen';

export const linksScreen: ScreenDefinition = {
  path: '/links',
  name: { en: 'Links', ko: '통신' },
  Component: LinksScreen,
};
