import { type Alarm, byUrgency, type Flood, isInFlood } from '@gwanje/contract';

const FEWEST_IN_GROUP = 3;

/** A line of a list: one alarm, or a group of a flood's alarms under the most urgent of them. */
export interface Line {
  key: string;
  first: Alarm;
  alarms: readonly Alarm[];
  /** It is shown under its group's line. */
  member?: true;
}

const lineOf = (alarm: Alarm): Line => ({ key: alarm.id, first: alarm, alarms: [alarm] });

/**
 * The most urgent first. A flood's alarms are grouped by station, as when its power fails, and those left over by
 * condition, as when a cable takes many links with it. The groups whose keys are `open` list their members.
 */
export function linesOf(
  alarms: readonly Alarm[],
  flood: Flood | undefined,
  open?: ReadonlySet<string>,
): Line[] {
  const lines: Line[] = [];
  const sorted = alarms.toSorted(byUrgency);
  const groupable = (alarm: Alarm): boolean => isInFlood(alarm, flood) && !alarm.shelved;
  let left = sorted.filter(groupable);
  for (const by of ['station', 'condition'] as const) {
    const groups = new Map<string | null, Alarm[]>(left.map((alarm) => [alarm[by], []]));
    for (const alarm of left) groups.get(alarm[by])?.push(alarm);
    for (const [shared, members] of groups) {
      if (shared !== null && members[0] && members.length >= FEWEST_IN_GROUP)
        lines.push({ key: `${by} ${shared}`, first: members[0], alarms: members });
      else groups.delete(shared);
    }
    left = left.filter((alarm) => !groups.has(alarm[by]));
  }
  return [...lines, ...left.map(lineOf), ...sorted.filter((alarm) => !groupable(alarm)).map(lineOf)]
    .sort((a, b) => byUrgency(a.first, b.first))
    .flatMap((line): Line[] =>
      open?.has(line.key)
        ? [line, ...line.alarms.map((alarm): Line => ({ ...lineOf(alarm), member: true }))]
        : [line],
    );
}
