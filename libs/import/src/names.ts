/** Text as a territory file allows it in a name: one line, with no control characters. */
export function tidy(text: string, most = 120): string {
  const line = text.normalize('NFC').replace(/[\s\p{Cc}]+/gu, ' ');
  return line
    .trim()
    .slice(0, most)
    .replace(/\p{Cs}/gu, '')
    .trim();
}

/** Gives out names that are single words, and each only once. */
export class NameBook {
  private readonly taken = new Set<string>();

  constructor(private readonly most = 50) {}

  take(wanted: string): string {
    const word = tidy(wanted, this.most).replace(/[ /]/g, '_') || '_';
    let name = word;
    for (let count = 2; this.taken.has(name); count++) name = `${word}_${count}`;
    this.taken.add(name);
    return name;
  }
}

export const naturalOrder: (a: string, b: string) => number = new Intl.Collator('en', { numeric: true })
  .compare;

/** A few examples, and the number of the rest. */
export function some(names: readonly string[], shown = 8): string {
  const rest = names.length - shown;
  return names.slice(0, shown).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
