import { MAX_ELEMENT_ID } from '@gwanje/protocol';
import type { SwitchPosition } from '@gwanje/territory';

/** An ID, or what is wrong with it. */
export function idOf(cell: string, hexColumn: boolean): number | string {
  const text = cell.normalize('NFKC').replaceAll(' ', '');
  const hex =
    /^(?:0x|&h)([\da-f]+)$|^([\da-f]+)h$/i.exec(text) ?? (hexColumn ? /^([\da-f]+)$/i.exec(text) : null);
  const decimal = /^\+?(\d+|\d{1,2}(?:,\d{3})+)(?:\.00?)?$/.exec(text)?.[1]?.replaceAll(',', '');
  const id = hex ? parseInt(hex[1] ?? hex[2] ?? '', 16) : Number(decimal);
  if (id <= MAX_ELEMENT_ID) return id;
  if (!Number.isNaN(id)) return `the ID ${cell} is too large: IDs end at ${MAX_ELEMENT_ID}`;
  // If this one is hexadecimal, so is 0010 in another row, and nothing there would show it.
  if (/^[\da-f]+$/i.test(text))
    return `the ID "${cell}" looks hexadecimal; head the column "ID (hex)", or write every such ID like 0x${text}`;
  return `the ID "${cell}" is no whole number; write it like 300 or 0x12C`;
}

/** Excel turns a name such as 1-2 into a date, and what was typed is then lost. */
export const looksLikeDate = (name: string): boolean =>
  /^(\d{4}-\d\d-\d\d|\d\d?월 ?\d\d?일|\d\d?-(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec))$/.test(name);

export const listOf = (cell: string): string[] =>
  cell.split(/[\s,;·→>]+/).filter((name) => name !== '' && name !== '-');

const POSITIONS: Record<string, SwitchPosition | undefined> = {
  n: 'normal',
  normal: 'normal',
  정위: 'normal',
  r: 'reverse',
  reverse: 'reverse',
  반위: 'reverse',
};

/** Reads 21 and 21N as normal, and (21), ㉑, 21R and 21 반위 as reverse. A switch that is really named 21R stays so. */
export function positionsOf(cell: string, isSwitch: (name: string) => boolean): [string, SwitchPosition][] {
  const ringed = cell
    .replace(/[①-⑳㉑-㉟㊱-㊿]/g, (ring) => ` (${ring.normalize('NFKC')}) `)
    .normalize('NFKC');
  const joined = ringed.replace(/\s*[:=(\s]\s*(normal|reverse|정위|반위|[NR])\)?(?=$|[\s,;])/gi, ':$1');
  return listOf(joined.replace(/\(\s*([^()\s]+)\s*\)/g, ' ($1) ')).map((term) => {
    if (isSwitch(term)) return [term, 'normal'];
    const reversed = /^\((.+)\)$/.exec(term)?.[1];
    if (reversed) return [reversed, 'reverse'];
    const [, name = term, word = 'n'] =
      /^(.+?)(?::|(?<=\d[a-z]?))(normal|reverse|정위|반위|[NR])$/i.exec(term) ?? [];
    return [name, POSITIONS[word.toLowerCase()] ?? 'normal'];
  });
}
