import { formatTime } from '@gwanje/contract';
import { addDays, parseDayTime, type Territory, trainsOn } from '@gwanje/territory';
import { pluralize, UserError } from '@gwanje/texts';
import { Command, InvalidArgumentError } from 'commander';
import { z } from 'zod';
import { readText } from '../files';
import { formatRehearsalReport } from '../rehearsal-report';
import { wholeNumber } from '../serving/options';
import { loadTerritory } from '../territory-file';

interface Flags {
  json?: boolean;
  date?: string;
  from?: number;
  until?: number;
  disturbances?: string;
  seed: number;
  days: number;
  everyPoll?: boolean;
}

export const rehearseVerb = (): Command =>
  new Command('rehearse')
    .description("run a day of a territory's timetable under AUTO, in simulated time")
    .argument('<territory>', 'a YAML or JSON file')
    .option('--json', 'print the report as JSON, a line for each day')
    .option(
      '--date <date>',
      'the service day; by default the first from today that has trains',
      parseDateFlag,
    )
    .option('--from <time>', 'only the trains that start at this time or later', parseTimeFlag)
    .option('--until <time>', 'only the trains that start before this time', parseTimeFlag)
    .option('--disturbances <file>', 'delays and faults, in YAML or JSON')
    .option('--seed <number>', 'decides whatever is random', wholeNumber(0, 2 ** 31), 1)
    .option('--days <count>', 'run the day this many times, each with the next seed', wholeNumber(1, 1000), 1)
    .option('--every-poll', 'also make the polls that would bring no news, which is slower')
    .action(rehearse);

function parseDateFlag(text: string): string {
  if (!z.iso.date().safeParse(text).success) throw new InvalidArgumentError('Write a date like 2026-12-25.');
  return text;
}

function parseTimeFlag(text: string): number {
  const seconds = parseDayTime(text);
  if (seconds === undefined)
    throw new InvalidArgumentError('Write a time like 05:20 or, after midnight, 24:15.');
  return seconds;
}

function firstServiceDay({ timetable, timeZone }: Territory): string {
  const today = formatTime(Date.now(), timeZone).slice(0, 10);
  const coming = Array.from({ length: 366 }, (_, days) => addDays(today, days));
  return coming.find((day) => timetable && trainsOn(timetable, day).length > 0) ?? today;
}

async function rehearse(path: string, flags: Flags): Promise<void> {
  const territory = await loadTerritory(path);
  if (!territory.timetable?.trains.length) throw new UserError(`${path} has no timetable to rehearse`);
  if (territory.links.length === 0)
    throw new UserError(`${path} has no links, so AUTO could reach none of its stations`);
  const { createDispatcher } = await import('@gwanje/dispatch');
  const { readDisturbances, Rehearsal } = await import('@gwanje/rehearsal');
  const file = flags.disturbances;
  const options = {
    date: flags.date ?? firstServiceDay(territory),
    fromS: flags.from,
    untilS: flags.until,
    everyPoll: flags.everyPoll,
    disturbances: file === undefined ? undefined : readDisturbances(file, await readText(file), territory),
  };
  let unfinished = 0;
  for (let seed = flags.seed; seed < flags.seed + flags.days; seed++) {
    const before = process.cpuUsage();
    const report = new Rehearsal(territory, { createDispatcher, ...options, seed }).run();
    const { user, system } = process.cpuUsage(before);
    const cpuS = (user + system) / 1e6;
    const timesRealTime = Math.round(report.simulatedS / cpuS);
    const timed = { ...report, cpuS: Number(cpuS.toFixed(1)), timesRealTime };
    console.log(flags.json ? JSON.stringify(timed) : formatRehearsalReport(timed));
    unfinished += report.trains - report.completed;
  }
  if (unfinished > 0) throw new UserError(`${pluralize(unfinished, 'train')} did not complete`);
}
