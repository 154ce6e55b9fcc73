import type { ScreenDefinition } from '../screen';
import { TagsScreen } from './TagsScreen';

export const tagsScreen: ScreenDefinition = {
  path: '/tags',
  name: { en: 'Tags', ko: '표찰' },
  Component: TagsScreen,
};
