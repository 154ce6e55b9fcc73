import type { ControlArea } from '../model';
import type { NameResolver } from './draft';

export function resolveAreas(areas: readonly ControlArea[], names: NameResolver): ControlArea[] {
  const { problems } = names;
  const areaOfStation = new Map<string, string>();
  for (const [index, { name, stations }] of areas.entries()) {
    if (areas.findIndex((other) => other.name === name) < index)
      problems.error(['areas', index, 'name'], `there is a second area named "${name}"`);
    for (const [position, code] of stations.entries()) {
      const path = ['areas', index, 'stations', position];
      const other = areaOfStation.get(code);
      if (other === undefined) names.findStation(code, path);
      else problems.error(path, `station ${code} is already in area "${other}"`);
      areaOfStation.set(code, name);
    }
  }
  const outside = [...names.stations.keys()].filter((code) => !areaOfStation.has(code));
  if (areas.length > 0 && outside.length > 0)
    problems.warning(['areas'], `in no area, so any operator may command them: ${outside.join(', ')}`);
  return [...areas];
}
