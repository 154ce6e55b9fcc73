import type { RehearsalReport } from '@gwanje/rehearsal';
import { pluralize } from '@gwanje/texts';

type TimedRehearsalReport = RehearsalReport & { cpuS: number; timesRealTime: number };

const formatMinutes = (seconds: number): string => `${(seconds / 60).toFixed(1)} min`;
const formatCount = (count: number): string => count.toLocaleString('en');

export function formatRehearsalReport(report: TimedRehearsalReport): string {
  const { trains, completed, onTime, auto, interventions, describer, stuck, latest } = report;
  const rows = {
    Completed: `${completed} of ${pluralize(trains, 'train')}${report.missedStops ? `, missing ${pluralize(report.missedStops, 'stop')}` : ''}`,
    'Within a minute': `${onTime} (${((100 * onTime) / trains).toFixed(1)}%)`,
    Delay: `mean ${formatMinutes(report.meanDelayS)}, worst ${formatMinutes(report.worstDelayS)}`,
    Latest: latest
      .map((train) => `${train.number} ${formatMinutes(train.delayS)} at ${train.station}`)
      .slice(0, 3)
      .join(', '),
    AUTO: `${formatCount(auto.commands)} commands, ${auto.unconfirmed} not confirmed, ${pluralize(auto.platformChanges, 'change')} of platform`,
    Controller: `${pluralize(interventions.numbers, 'number')} and ${pluralize(interventions.routes, 'route')} seen to, after ${pluralize(report.faults, 'fault')}`,
    Describer: `${formatCount(describer.steps)} steps, ${describer.wrongAndFlagged} wrong and flagged, ${describer.silentlyWrong.length} wrong unflagged`,
    Speed: `${(report.simulatedS / 3600).toFixed(1)} h in ${report.cpuS} s of CPU, ${formatCount(report.timesRealTime)} times real time`,
  };
  return [
    `${report.date}, seed ${report.seed}`,
    ...Object.entries(rows).flatMap(([title, text]) => (text ? `  ${title.padEnd(17)}${text}` : [])),
    ...stuck.map((train) => {
      const where = train.station ? ` at ${train.station} ${train.track}, ${train.at?.slice(11, 19)}` : '';
      return `  Stuck: ${train.number}${where}. ${train.why}`;
    }),
  ].join('\n');
}
