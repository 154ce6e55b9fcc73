import { type Alarm, byUrgency, type Flood, isInFlood } from '@gwanje/contract';

const MIN_GROUP_SIZE = 3;

/** One row of an alarm list: a single alarm, or a group of flood alarms. `first` is the most urgent. */
export interface AlarmRow {
  key: string;
  first: Alarm;
  alarms: readonly Alarm[];
  /** True for an alarm listed under its expanded group. */
  member?: true;
}

const singleRow = (alarm: Alarm): AlarmRow => ({ key: alarm.id, first: alarm, alarms: [alarm] });

/**
 * Sorts alarms by urgency. During a flood they are grouped by station (such as a power failure), and the rest by
 * condition (such as a cut cable that carries many links). Groups whose keys are in `open` also list their members.
 */
export function toAlarmRows(
  alarms: readonly Alarm[],
  flood: Flood | undefined,
  open?: ReadonlySet<string>,
): AlarmRow[] {
  const rows: AlarmRow[] = [];
  const sorted = alarms.toSorted(byUrgency);
  const groupable = (alarm: Alarm): boolean => isInFlood(alarm, flood) && !alarm.shelved;
  let ungrouped = sorted.filter(groupable);
  for (const by of ['station', 'condition'] as const) {
    const groups = new Map<string | null, Alarm[]>(ungrouped.map((alarm) => [alarm[by], []]));
    for (const alarm of ungrouped) groups.get(alarm[by])?.push(alarm);
    for (const [shared, members] of groups) {
      if (shared !== null && members[0] && members.length >= MIN_GROUP_SIZE)
        rows.push({ key: `${by} ${shared}`, first: members[0], alarms: members });
      else groups.delete(shared);
    }
    ungrouped = ungrouped.filter((alarm) => !groups.has(alarm[by]));
  }
  return [...rows, ...ungrouped.map(singleRow), ...sorted.filter((alarm) => !groupable(alarm)).map(singleRow)]
    .sort((a, b) => byUrgency(a.first, b.first))
    .flatMap((row): AlarmRow[] =>
      open?.has(row.key)
        ? [row, ...row.alarms.map((alarm): AlarmRow => ({ ...singleRow(alarm), member: true }))]
        : [row],
    );
}
