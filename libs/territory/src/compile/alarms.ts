import type { AlarmSettings } from '../alarm-conditions';
import type { Station } from '../model';
import type { Problems } from '../problems';
import type { TerritoryFile } from '../schema/territory';

/** The figure of ISA-18.2, which is for one operator. */
const DEFAULT_FLOOD_ABOVE = 10;

export function resolveAlarms(
  { priorities = [], floodAbove = DEFAULT_FLOOD_ABOVE }: TerritoryFile['alarms'] = {},
  stations: readonly Station[],
  problems: Problems,
): AlarmSettings {
  for (const [index, { condition, station, element, priority }] of priorities.entries()) {
    const path = ['alarms', 'priorities', index];
    const meant = stations.filter(({ code }) => code === (station ?? code));
    const [kind] = condition.split('.');
    const fits = ({ elements }: Station): boolean =>
      elements.some((each) => each.name === element && (kind === 'event' || each.kind === kind));
    if (condition === 'system.behind' && priority === 'none') {
      problems.error(
        [...path, 'priority'],
        `${condition} cannot be turned off, as it is what hides a late picture`,
      );
    } else if (station !== undefined && meant.length === 0) {
      problems.error([...path, 'station'], `there is no station ${station}`);
    } else if (element !== undefined && !meant.some(fits)) {
      const place = station === undefined ? 'no station has an' : `${station} has no`;
      problems.error([...path, 'element'], `${place} element "${element}" that ${condition} applies to`);
    }
  }
  return { priorities, floodAbove };
}
