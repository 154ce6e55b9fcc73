import type { Screen } from '../screen';
import { TagsScreen } from './TagsScreen';

export const tagsScreen: Screen = {
  path: '/tags',
  name: { en: 'Tags', ko: '표찰' },
  Component: TagsScreen,
};
