import type { Text } from '@gwanje/texts';
import type { Right } from '@gwanje/contract';
import type { ComponentType } from 'react';

export interface Screen {
  path: string;
  /** Its name in the top bar. */
  name: Text;
  /** It fills the window below the top bar, and keeps its view in the query string. */
  Component: ComponentType;
  /** Without it the screen is not in the top bar, and its address gives only the reason. */
  right?: Right;
  /** Shown beside its name. */
  Badge?: ComponentType;
  /** The top bar takes another colour, and has no command line. */
  showsPast?: true;
}
