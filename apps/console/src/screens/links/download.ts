import { formatTime } from '@gwanje/contract';
import type { Language } from '../../language/language';
import { save } from '../../parts/files';
import type { Tapped, TraceRow } from './trace';

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

/** A log that people and `gwanje decode` can both read. */
export function logOf(rows: readonly TraceRow[], link: Tapped, timeZone: string, language: Language): string {
  const dialect = Object.entries(link.dialect).map(([setting, value]) => `${setting}: ${value}`);
  const lines = rows.map(({ at, line, direction, hex, name, summary, afterGap }) => {
    const meaning = oneLine([name[language], summary[language]].filter(Boolean).join(': '));
    const frame = `${formatTime(at, timeZone)} ${line.padEnd(7)} ${direction === 'sent' ? 'TX' : 'RX'} ${hex}`;
    return `${afterGap ? '# frames were missed here\n' : ''}${frame}  # ${meaning}`;
  });
  return [
    `# link: ${oneLine(link.name)}, profile: ${link.profile}, ${dialect.join(', ')}`,
    ...lines,
    '',
  ].join('\n');
}

export function download(
  rows: readonly TraceRow[],
  link: Tapped,
  timeZone: string,
  language: Language,
): void {
  const stamp = formatTime(rows.at(-1)?.at ?? Date.now(), timeZone)
    .slice(0, 19)
    .replace(/[-:]/g, '');
  save(
    `${link.name}-${stamp}.log`,
    new Blob([logOf(rows, link, timeZone, language)], { type: 'text/plain' }),
  );
}
