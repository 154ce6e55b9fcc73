import type { AlarmSettings } from '../alarm-conditions';
import type { Station } from '../model';
import type { ProblemCollector } from '../problems';
import type { TerritoryFile } from '../schema/territory';

/** ISA-18.2's flood threshold for one operator. */
const DEFAULT_FLOOD_ABOVE = 10;

export function resolveAlarms(
  { priorities = [], floodAbove = DEFAULT_FLOOD_ABOVE }: TerritoryFile['alarms'] = {},
  stations: readonly Station[],
  problems: ProblemCollector,
): AlarmSettings {
  for (const [index, { condition, station, element, priority }] of priorities.entries()) {
    const path = ['alarms', 'priorities', index];
    const candidates = stations.filter(({ code }) => code === (station ?? code));
    const [kind] = condition.split('.');
    const hasElement = ({ elements }: Station): boolean =>
      elements.some((each) => each.name === element && (kind === 'event' || each.kind === kind));
    if (condition === 'system.behind' && priority === 'none') {
      const message = `${condition} cannot be turned off, as it is what hides a late picture`;
      problems.error([...path, 'priority'], message);
    } else if (station !== undefined && candidates.length === 0) {
      problems.error([...path, 'station'], `there is no station ${station}`);
    } else if (element !== undefined && !candidates.some(hasElement)) {
      const subject = station === undefined ? 'no station has an' : `${station} has no`;
      problems.error([...path, 'element'], `${subject} element "${element}" that ${condition} applies to`);
    }
  }
  return { priorities, floodAbove };
}
