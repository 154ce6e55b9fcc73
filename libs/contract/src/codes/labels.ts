import { render, type Text, type TextKey } from '@gwanje/texts';

type CodeIn<Group extends string, Key = TextKey> = Key extends `label.${Group}.${infer Code}` ? Code : never;

/** Maps each code to its name, `label.GROUP.CODE` in the catalogue. A code with no name does not compile. */
export function labelsOf<Group extends string, const Code extends CodeIn<Group>>(
  group: Group,
  codes: readonly Code[],
): Record<Code, Text> {
  const labels = codes.map((code) => [code, render(`label.${group}.${code}` as TextKey)]);
  return Object.fromEntries(labels) as Record<Code, Text>;
}
