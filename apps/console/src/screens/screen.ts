import type { Text } from '@gwanje/texts';
import type { Right } from '@gwanje/contract';
import type { ComponentType } from 'react';

export interface ScreenDefinition {
  path: string;
  /** The name in the top bar. */
  name: Text;
  /** Fills the window below the top bar. It should keep its view in the query string. */
  Component: ComponentType;
  /** A user without this right does not see the screen in the top bar, and gets only the reason at its URL. */
  right?: Right;
  /** Shown beside the name in the top bar. */
  Badge?: ComponentType;
  /** Gives the top bar another colour, and removes the command line. */
  showsPast?: true;
}
