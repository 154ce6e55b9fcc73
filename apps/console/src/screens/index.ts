import { diagramScreen } from './diagram';
import type { Screen } from './screen';

/** In the order of the top bar. */
export const SCREENS: readonly Screen[] = [diagramScreen];
