import { Ajv } from 'ajv';
import { SchemaComparison } from './schema';

export interface Operation {
  method: string;
  path: string;
  spec: any;
}

export const operationsOf = (api: any): Operation[] =>
  Object.entries<any>(api.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, spec]) => ({ method: method.toUpperCase(), path, spec })),
  );

/** The rights of which a caller needs one. None means any login, and undefined that the route is open. */
export function rightsOf({ spec }: Operation): string[] | undefined {
  if (spec.security?.some((scheme: object) => Object.keys(scheme).length === 0)) return undefined;
  return (spec['x-needs-one-of'] ?? ['view']).toSorted();
}

export const allRightsOf = (api: any): string[] =>
  api.paths['/api/v1/tokens'].post.requestBody.content['application/json'].schema.properties.rights.items
    .enum;

/** An answer without the rights that were invented after `api`, which a role may gain. */
export const withoutLaterRights = <Answer>(api: any, answer: Answer): Answer =>
  JSON.parse(JSON.stringify(answer), (key, value) =>
    key === 'rights' && Array.isArray(value)
      ? value.filter((right) => allRightsOf(api).includes(right))
      : value,
  );

/** What in the description `now` would break a program that was written against `old`. */
export function apiBreaks(old: any, now: any): string[] {
  const [input, output] = [new SchemaComparison(old, now, 'input'), new SchemaComparison(old, now, 'output')];
  const offered = operationsOf(now);
  return operationsOf(old).flatMap((before) => {
    const route = `${before.method} ${before.path}`;
    const after = offered.find(({ method, path }) => method === before.method && path === before.path);
    if (!after) return [`${route}: is gone`];
    const [needed, needs] = [before, after].map((each) => JSON.stringify(rightsOf(each) ?? 'no login'));
    const [body, bodyNow] = [before.spec.requestBody, after.spec.requestBody];
    return [
      ...(needed === needs ? [] : [`${route}: needed ${needed}, and needs ${needs}`]),
      ...input.breaks(parametersOf(before), parametersOf(after), `${route} parameters`),
      ...(bodyNow?.required && !body?.required ? [`${route} body: is now required`] : []),
      ...contentBreaks(input, body, bodyNow, `${route} body`),
      ...Object.entries(before.spec.responses).flatMap(([status, response]) =>
        after.spec.responses[status]
          ? contentBreaks(output, response, after.spec.responses[status], `${route} ${status}`)
          : [`${route} ${status}: is gone`],
      ),
    ];
  });
}

function parametersOf({ spec: { parameters = [] } }: Operation): object {
  const nameOf = (parameter: any) => `${parameter.in}.${parameter.name}`;
  return {
    type: 'object',
    properties: Object.fromEntries(parameters.map((each: any) => [nameOf(each), each.schema ?? {}])),
    required: parameters.filter((each: any) => each.required).map(nameOf),
  };
}

const contentBreaks = (comparison: SchemaComparison, old: any, now: any, path: string): string[] =>
  Object.entries<any>(old?.content ?? {}).flatMap(([type, { schema }]) =>
    now?.content?.[type]
      ? comparison.breaks(schema, now.content[type].schema, path)
      : [`${path}: ${type} is gone`],
  );

/** As JSON Schema that lets added fields and values through. */
function lenient(schema: any): any {
  if (typeof schema !== 'object') return true;
  const { type, required, properties = {}, items, anyOf, oneOf, nullable, additionalProperties } = schema;
  if (nullable) return { anyOf: [{ type: 'null' }, lenient({ ...schema, nullable: false })] };
  if (anyOf ?? oneOf) return { anyOf: (anyOf ?? oneOf).map(lenient) };
  return {
    type,
    required,
    properties: Object.fromEntries(Object.entries(properties).map(([name, each]) => [name, lenient(each)])),
    additionalProperties: lenient(additionalProperties),
    items: lenient(items),
  };
}

const ajv = new Ajv({ strict: false });

/** Where a real answer lacks a field that the description promises, or gives it another type. */
export function answerBreaks(api: any, method: string, url: string, status: number, body: unknown): string[] {
  const fits = (path: string) => new RegExp(`^${path.replace(/\{\w+\}/g, '[^/]+')}(\\?|$)`).test(url);
  const operation = operationsOf(api).find((each) => each.method === method && fits(each.path));
  const schema = operation?.spec.responses[status]?.content?.['application/json']?.schema;
  if (!schema || ajv.validate(lenient(schema), body)) return [];
  return [`${method} ${url}: ${ajv.errorsText()}`];
}
