import type { Path } from '../problems';
import { type Container, isContainer } from './explain';

/** Something to take the place of a key that must be there, so that the entry around it can still be checked. */
export function standIn(path: Path, parent: Container): unknown {
  const place = Number(path.at(-2));
  const numbered =
    Array.isArray(parent.stations) &&
    parent.stations.some((each) => isContainer(each) && 'stationNo' in each);
  const values: Record<string, unknown> = {
    format: 1,
    name: '?',
    'stations.code': `#${place + 1}`,
    'stations.elements': [],
    'stations.elements.name': `#${place + 1}`,
    'links.name': `#${place + 1}`,
    'links.profile': numbered ? 'concentrator' : 'ldts-eis',
    'links.main': `serial:///${place}`,
    'timetable.trains': [],
    'timetable.trains.number': `Z${place.toString(36).toUpperCase().padStart(4, 'Z')}`,
    'timetable.trains.calls': [],
  };
  return values[path.filter((step) => typeof step === 'string').join('.')];
}
