/** Makes text valid as a name in a territory file: one line, with no control characters. */
export function sanitizeName(text: string, maxLength = 120): string {
  const line = text.normalize('NFC').replace(/[\s\p{Cc}]+/gu, ' ');
  const shortened = line.trim().slice(0, maxLength);
  return shortened.replace(/\p{Cs}/gu, '').trim();
}

/** Makes names into single words, and adds a suffix to any that is already in use. */
export class UniqueNames {
  private readonly taken = new Set<string>();

  constructor(private readonly maxLength = 50) {}

  claim(wanted: string): string {
    const word = sanitizeName(wanted, this.maxLength).replace(/[ /]/g, '_') || '_';
    let name = word;
    for (let count = 2; this.taken.has(name); count++) name = `${word}_${count}`;
    this.taken.add(name);
    return name;
  }
}

export const naturalOrder: (a: string, b: string) => number = new Intl.Collator('en', { numeric: true })
  .compare;
