import { pluralize } from '@gwanje/texts';
import type { RehearsalReport } from '@gwanje/rehearsal';

export type TimedReport = RehearsalReport & { cpuS: number; timesRealTime: number };

const minutes = (seconds: number): string => `${(seconds / 60).toFixed(1)} min`;
const number = (count: number): string => count.toLocaleString('en');

export function describeReport(report: TimedReport): string {
  const { trains, completed, onTime, auto, interventions, describer, stuck, latest } = report;
  const rows = {
    Completed: `${completed} of ${pluralize(trains, 'train')}${report.missedStops ? `, missing ${pluralize(report.missedStops, 'stop')}` : ''}`,
    'Within a minute': `${onTime} (${((100 * onTime) / trains).toFixed(1)}%)`,
    Delay: `mean ${minutes(report.meanDelayS)}, worst ${minutes(report.worstDelayS)}`,
    Latest: latest
      .map((train) => `${train.number} ${minutes(train.delayS)} at ${train.station}`)
      .slice(0, 3)
      .join(', '),
    AUTO: `${number(auto.commands)} commands, ${auto.unconfirmed} not confirmed, ${pluralize(auto.platformChanges, 'change')} of platform`,
    Controller: `${pluralize(interventions.numbers, 'number')} and ${pluralize(interventions.routes, 'route')} seen to, after ${pluralize(report.faults, 'fault')}`,
    Describer: `${number(describer.steps)} steps, ${describer.wrongAndFlagged} wrong and flagged, ${describer.silentlyWrong.length} wrong unflagged`,
    Speed: `${(report.simulatedS / 3600).toFixed(1)} h in ${report.cpuS} s of CPU, ${number(report.timesRealTime)} times real time`,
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
