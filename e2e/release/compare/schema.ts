import { isDeepStrictEqual } from 'node:util';

/** `input` is what a program sends, which may only widen. `output` is what it reads, which may only gain. */
export type Direction = 'input' | 'output';

const LOWER_LIMITS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_LIMITS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];
/** Nobody can tell whether a change to one of these narrows an input, so any change counts. */
const OPAQUE_RULES = [
  'pattern',
  'format',
  'multipleOf',
  'uniqueItems',
  'propertyNames',
  'allOf',
  'not',
  'if',
];

/** A schema as a flat list of choices, each with at most one type and one constant. */
function choicesOf(schema: any, root: any): any[] {
  if (schema === false) return [];
  if (schema === true || schema === undefined) return [{}];
  const { $ref, nullable, anyOf, oneOf, enum: values, ...rest } = schema;
  const each = (parts: any[]) => parts.flatMap((part) => choicesOf({ ...rest, ...part }, root));
  if (nullable) return [...choicesOf({ ...schema, nullable: false }, root), { type: 'null' }];
  if ($ref)
    return each([
      $ref
        .split('/')
        .slice(1)
        .reduce((node: any, key: string) => node[key], root),
    ]);
  if (anyOf ?? oneOf) return each(anyOf ?? oneOf);
  if (values) return each(values.map((value: unknown) => ({ const: value })));
  if ('const' in rest) {
    const type = rest.const === null ? 'null' : Number.isInteger(rest.const) ? 'integer' : typeof rest.const;
    return [{ ...rest, type }];
  }
  return Array.isArray(rest.type) ? each(rest.type.map((type: string) => ({ type }))) : [rest];
}

const includesType = (wide: any, narrow: any) =>
  wide.type === undefined ||
  wide.type === narrow.type ||
  (wide.type === 'number' && narrow.type === 'integer');

const nameOf = (choice: any) =>
  'const' in choice ? JSON.stringify(choice.const) : (choice.type ?? 'any value');

/** Compares the JSON Schemas, or OpenAPI 3.0 schemas, of two documents. */
export class SchemaComparison {
  private readonly underWay: [unknown, unknown][] = [];

  constructor(
    private readonly oldRoot: unknown,
    private readonly newRoot: unknown,
    private readonly direction: Direction,
  ) {}

  /** What would break a program that was written against `old`. */
  breaks(old: any, now: any, path: string): string[] {
    // A schema may refer to itself.
    if (this.underWay.some(([a, b]) => a === old && b === now)) return [];
    this.underWay.push([old, now]);
    const [before, after] = [choicesOf(old, this.oldRoot), choicesOf(now, this.newRoot)];
    const found = before.flatMap((choice) => this.breaksOfChoice(choice, after, path));
    if (this.direction === 'output') {
      const strangers = after.filter((choice) => !before.some((known) => includesType(known, choice)));
      found.push(...strangers.map(({ type }) => `${path}: may now be ${type ?? 'any value'}`));
    }
    this.underWay.pop();
    return [...new Set(found)];
  }

  private breaksOfChoice(old: any, choices: any[], path: string): string[] {
    const isOutput = this.direction === 'output';
    if (isOutput && old.type === 'null') return [];
    const candidates = choices.filter(
      (now) =>
        (includesType(now, old) || (isOutput && includesType(old, now))) &&
        (!('const' in now) || now.const === old.const || (isOutput && !('const' in old))),
    );
    const [closest] = candidates
      .map((now) => [...this.breaksInside(old, now, path), ...(isOutput ? [] : narrowings(old, now, path))])
      .sort((a, b) => a.length - b.length);
    return closest ?? [`${path}: ${nameOf(old)} is gone`];
  }

  private breaksInside(old: any, now: any, path: string): string[] {
    const found = Object.entries(old.properties ?? {}).flatMap(([name, field]) =>
      now.properties?.[name] === undefined
        ? [`${path}.${name}: is gone`]
        : this.breaks(field, now.properties[name], `${path}.${name}`),
    );
    const missingFrom = (a: any, b: any): string[] =>
      (b.required ?? []).filter((name: string) => !a.required?.includes(name));
    if (this.direction === 'input')
      found.push(...missingFrom(old, now).map((name) => `${path}.${name}: is now required`));
    else
      for (const name of missingFrom(now, old))
        if (now.properties?.[name]) found.push(`${path}.${name}: may now be absent`);

    if (old.items || now.items) found.push(...this.breaks(old.items, now.items, `${path}[]`));
    for (const [index, item] of (old.prefixItems ?? []).entries())
      found.push(...this.breaks(item, now.prefixItems?.[index] ?? now.items, `${path}[${index}]`));
    const [others, othersNow] = [old.additionalProperties, now.additionalProperties];
    if (
      typeof others === 'object' ||
      (this.direction === 'input' && others !== false && othersNow !== undefined)
    )
      found.push(...this.breaks(others, othersNow, `${path}.*`));
    return found;
  }
}

function narrowings(old: any, now: any, path: string): string[] {
  const changed = (rule: string) => !isDeepStrictEqual(old[rule], now[rule]);
  return [
    ...LOWER_LIMITS.filter((rule) => now[rule] > (old[rule] ?? -Infinity)),
    ...UPPER_LIMITS.filter((rule) => now[rule] < (old[rule] ?? Infinity)),
    ...OPAQUE_RULES.filter((rule) => rule in now && changed(rule)),
    ...('default' in old && changed('default') ? ['default'] : []),
  ].map((rule) => `${path}: ${rule} was ${JSON.stringify(old[rule])}, and is ${JSON.stringify(now[rule])}`);
}
