import { type Text, translate } from '@gwanje/texts';
import { MAX_ELEMENT_ID } from '@gwanje/protocol';
import type { SwitchPosition } from '@gwanje/territory';

/** Returns the ID, or an error message. */
export function parseId(cell: string, hexColumn: boolean): number | Text {
  const text = cell.normalize('NFKC').replaceAll(' ', '');
  const hex =
    /^(?:0x|&h)([\da-f]+)$|^([\da-f]+)h$/i.exec(text) ?? (hexColumn ? /^([\da-f]+)$/i.exec(text) : null);
  const decimal = /^\+?(\d+|\d{1,2}(?:,\d{3})+)(?:\.00?)?$/.exec(text)?.[1]?.replaceAll(',', '');
  const id = hex ? parseInt(hex[1] ?? hex[2] ?? '', 16) : Number(decimal);
  if (id <= MAX_ELEMENT_ID) return id;
  if (!Number.isNaN(id)) return translate('sheet.idTooLarge', { cell, max: MAX_ELEMENT_ID });
  // This is not guessed to be hexadecimal, because 0010 in another row would then be misread as decimal.
  if (/^[\da-f]+$/i.test(text)) return translate('sheet.idLooksHex', { cell, digits: text });
  return translate('sheet.idNotWhole', { cell });
}

/** Excel turns a name such as 1-2 into a date, and the original cannot be recovered. */
export const looksLikeDate = (name: string): boolean =>
  /^(\d{4}-\d\d-\d\d|\d\d?월 ?\d\d?일|\d\d?-(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec))$/.test(name);

const YES = /^(y|yes|true|1|o|○|●|v|✓|예|유|있음)$/i;
const NO = /^(n|no|false|0|x|×|-|아니[오요]|무|없음)?$/i;

export const parseFlag = (cell: string): boolean | undefined =>
  YES.test(cell) ? true : NO.test(cell) ? false : undefined;

/** Hides quoted names, which may contain separators, while `split` runs. `restore` puts them back. */
function withQuotesMasked<Item>(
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

const splitTerms = (text: string): string[] =>
  text.split(/(?:->|[\s,，、;·ㆍ→>])+/).filter((name) => name !== '' && name !== '-');

export const parseList = (cell: string): string[] =>
  withQuotesMasked(cell, (text, restore) => splitTerms(text).map(restore));

const quoted = (name: string, plain: RegExp): string =>
  plain.test(name) ? name : `"${name.replaceAll('"', '""')}"`;

export const formatList = (names: readonly string[]): string =>
  names.map((name) => quoted(name, /^[\w가-힣][\w가-힣/.-]*$/)).join(' ');

export const formatPositions = (positions: readonly [string, SwitchPosition][]): string =>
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
 * Reads 21 and 21N as normal, and (21), ㉑, 21R, 21 반위 and -21 (Excel's version of (21)) as reverse. A switch that is
 * really named 21R keeps that name.
 */
export const parsePositions = (
  cell: string,
  isSwitch: (name: string) => boolean,
): [string, SwitchPosition][] =>
  withQuotesMasked(cell, (text, restore) => {
    const ringed = text
      .replace(/[①-⑳㉑-㉟㊱-㊿]/g, (ring) => ` (${ring.normalize('NFKC')}) `)
      .normalize('NFKC');
    const joined = ringed.replace(/\s*[:=(\s]\s*(normal|reverse|정위|반위|[NR])\)?(?=$|[\s,;])/gi, ':$1');
    const oneEach = (_: string, names: string): string =>
      splitTerms(names)
        .map((name) => ` (${name}) `)
        .join('');
    return splitTerms(joined.replace(/\(([^()]+)\)/g, oneEach)).map((term) => {
      if (isSwitch(term)) return [term, 'normal'];
      const [, bracketed, negative] = /^\((.+)\)$|^-(\d+)$/.exec(term) ?? [];
      const reversed = bracketed ?? negative;
      if (reversed) return [restore(reversed), 'reverse'];
      const [, name = term, word = 'n'] =
        /^(.+?)(?::|(?<=\d[a-z]?))(normal|reverse|정위|반위|[NR])$/i.exec(term) ?? [];
      return [restore(name), POSITIONS[word.toLowerCase()] ?? 'normal'];
    });
  });
