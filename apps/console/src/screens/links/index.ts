import type { Screen } from '../screen';
import { LinksScreen } from './LinksScreen';

export const linksScreen: Screen = {
  path: '/links',
  name: { en: 'Links', ko: '통신' },
  Component: LinksScreen,
};
