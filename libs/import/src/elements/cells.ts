import type { Text } from '@gwanje/texts';
import { MAX_ELEMENT_ID } from '@gwanje/protocol';
import type { SwitchPosition } from '@gwanje/territory';

/** An ID, or what is wrong with it. */
export function idOf(cell: string, hexColumn: boolean): number | Text {
  const text = cell.normalize('NFKC').replaceAll(' ', '');
  const hex =
    /^(?:0x|&h)([\da-f]+)$|^([\da-f]+)h$/i.exec(text) ?? (hexColumn ? /^([\da-f]+)$/i.exec(text) : null);
  const decimal = /^\+?(\d+|\d{1,2}(?:,\d{3})+)(?:\.00?)?$/.exec(text)?.[1]?.replaceAll(',', '');
  const id = hex ? parseInt(hex[1] ?? hex[2] ?? '', 16) : Number(decimal);
  if (id <= MAX_ELEMENT_ID) return id;
  if (!Number.isNaN(id))
    return {
      en: `the ID ${cell} is too large: IDs end at ${MAX_ELEMENT_ID}`,
      ko: `ID ${cell}이(가) 너무 큽니다. ID는 ${MAX_ELEMENT_ID}까지입니다`,
    };
  // If this one is hexadecimal, so is 0010 in another row, and nothing there would show it.
  if (/^[\da-f]+$/i.test(text))
    return {
      en: `the ID "${cell}" looks hexadecimal; head the column "ID (hex)", or write every such ID like 0x${text}`,
      ko: `ID "${cell}"은(는) 16진수로 보입니다. 열 제목을 "ID (16진)"으로 하거나 모두 0x${text}처럼 쓰십시오`,
    };
  return {
    en: `the ID "${cell}" is no whole number; write it like 300 or 0x12C`,
    ko: `ID "${cell}"은(는) 정수가 아닙니다. 300이나 0x12C처럼 쓰십시오`,
  };
}

/** Excel turns a name such as 1-2 into a date, and what was typed is then lost. */
export const looksLikeDate = (name: string): boolean =>
  /^(\d{4}-\d\d-\d\d|\d\d?월 ?\d\d?일|\d\d?-(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec))$/.test(name);

const YES = /^(y|yes|true|1|o|○|●|v|✓|예|유|있음)$/i;
const NO = /^(n|no|false|0|x|×|-|아니[오요]|무|없음)?$/i;

export const flagOf = (cell: string): boolean | undefined =>
  YES.test(cell) ? true : NO.test(cell) ? false : undefined;

/** Lets `split` cut up a cell without seeing into names in quotes, which may hold anything. */
function aroundQuotes<Item>(
  cell: string,
  split: (text: string, restore: (term: string) => string) => Item,
): Item {
  const quoted: string[] = [];
  const hide = (_: string, name: string): string =>
    `\ue000${quoted.push(name.replaceAll('""', '"')) - 1}\ue001`;
  return split(cell.replace(/"((?:[^"]|"")+)"/g, hide), (term) =>
    term.replace(/\ue000(\d+)\ue001/g, (_, index: string) => quoted[Number(index)] ?? ''),
  );
}

const termsOf = (text: string): string[] =>
  text.split(/(?:->|[\s,，、;·ㆍ→>])+/).filter((name) => name !== '' && name !== '-');

export const listOf = (cell: string): string[] =>
  aroundQuotes(cell, (text, restore) => termsOf(text).map(restore));

const quoted = (name: string, plain: RegExp): string =>
  plain.test(name) ? name : `"${name.replaceAll('"', '""')}"`;

export const listCell = (names: readonly string[]): string =>
  names.map((name) => quoted(name, /^[\w가-힣][\w가-힣/.-]*$/)).join(' ');

export const positionsCell = (positions: readonly [string, SwitchPosition][]): string =>
  positions
    .map(([name, position]) => [quoted(name, /^(?![NR]$)\w+$/i), position])
    .map(([name, position]) => (position === 'normal' ? name : `(${name})`))
    .join(' ');

const POSITIONS: Record<string, SwitchPosition | undefined> = {
  n: 'normal',
  normal: 'normal',
  정위: 'normal',
  r: 'reverse',
  reverse: 'reverse',
  반위: 'reverse',
};

/**
 * Reads 21 and 21N as normal, and (21), ㉑, 21R and 21 반위 as reverse. So is -21, which Excel makes of (21). A switch
 * that is really named 21R stays so.
 */
export const positionsOf = (cell: string, isSwitch: (name: string) => boolean): [string, SwitchPosition][] =>
  aroundQuotes(cell, (text, restore) => {
    const ringed = text
      .replace(/[①-⑳㉑-㉟㊱-㊿]/g, (ring) => ` (${ring.normalize('NFKC')}) `)
      .normalize('NFKC');
    const joined = ringed.replace(/\s*[:=(\s]\s*(normal|reverse|정위|반위|[NR])\)?(?=$|[\s,;])/gi, ':$1');
    const oneEach = (_: string, names: string): string =>
      termsOf(names)
        .map((name) => ` (${name}) `)
        .join('');
    return termsOf(joined.replace(/\(([^()]+)\)/g, oneEach)).map((term) => {
      if (isSwitch(term)) return [term, 'normal'];
      const [, bracketed, negative] = /^\((.+)\)$|^-(\d+)$/.exec(term) ?? [];
      const reversed = bracketed ?? negative;
      if (reversed) return [restore(reversed), 'reverse'];
      const [, name = term, word = 'n'] =
        /^(.+?)(?::|(?<=\d[a-z]?))(normal|reverse|정위|반위|[NR])$/i.exec(term) ?? [];
      return [restore(name), POSITIONS[word.toLowerCase()] ?? 'normal'];
    });
  });
