/** Words for an operator, in both of the product's languages. */
export type Text = { en: string; ko: string };

export function text(en: string, ko: string): Text {
  return { en, ko };
}

export function joinTexts(parts: readonly Text[], separator = ', '): Text {
  return text(parts.map((part) => part.en).join(separator), parts.map((part) => part.ko).join(separator));
}
