import { formatTime } from '@gwanje/contract';
import type { ConsoleLanguage } from '../../i18n/language';
import { saveFile } from '../../api/files';
import type { TappedLink, TraceRow } from './frame-trace';

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

/** Formats frames as a log that both people and `gwanje decode` can read. */
export function formatFrameLog(
  rows: readonly TraceRow[],
  link: TappedLink,
  timeZone: string,
  language: ConsoleLanguage,
): string {
  const dialect = Object.entries(link.dialect).map(([setting, value]) => `${setting}: ${value}`);
  const lines = rows.map(({ at, line, direction, hex, name, summary, afterGap }) => {
    const meaning = oneLine([name[language], summary[language]].filter(Boolean).join(': '));
    const frame = `${formatTime(at, timeZone)} ${line.padEnd(7)} ${direction === 'sent' ? 'TX' : 'RX'} ${hex}`;
    return `${afterGap ? '# frames were missed here\n' : ''}${frame}  # ${meaning}`;
  });
  const header = `# link: ${oneLine(link.name)}, profile: ${link.profile}, ${dialect.join(', ')}`;
  return [header, ...lines, ''].join('\n');
}

export function downloadFrameLog(...args: Parameters<typeof formatFrameLog>): void {
  const [rows, link, timeZone] = args;
  const time = formatTime(rows.at(-1)?.at ?? Date.now(), timeZone).slice(0, 19);
  const log = new Blob([formatFrameLog(...args)], { type: 'text/plain' });
  saveFile(`${link.name}-${time.replace(/[-:]/g, '')}.log`, log);
}
