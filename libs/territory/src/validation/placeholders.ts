import type { DataPath } from '../problems';
import { type DataContainer, isContainer } from './messages';

/** A value for a required key that is missing or invalid, so that the rest of its entry can still be checked. */
export function placeholderFor(path: DataPath, parent: DataContainer): unknown {
  const index = Number(path.at(-2));
  const numbered =
    Array.isArray(parent.stations) &&
    parent.stations.some((each) => isContainer(each) && 'stationNo' in each);
  const values: Record<string, unknown> = {
    format: 1,
    name: '?',
    'stations.code': `#${index + 1}`,
    'stations.elements': [],
    'stations.elements.name': `#${index + 1}`,
    'links.name': `#${index + 1}`,
    'links.profile': numbered ? 'concentrator' : 'ldts-eis',
    'links.main': `serial:///${index}`,
    'timetable.trains': [],
    'timetable.trains.number': `Z${index.toString(36).toUpperCase().padStart(4, 'Z')}`,
    'timetable.trains.calls': [],
  };
  return values[path.filter((step) => typeof step === 'string').join('.')];
}
