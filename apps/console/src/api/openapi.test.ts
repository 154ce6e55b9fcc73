import { fileURLToPath } from 'node:url';
import openapiTS, { astToString } from 'openapi-typescript';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';

const DESCRIPTION = new URL('../../../../docs/openapi.json', import.meta.url);
const TYPES = fileURLToPath(new URL('openapi.generated.ts', import.meta.url));
const HEADER = '// Generated from docs/openapi.json by openapi.test.ts. Do not edit.\n\n';

test('the API types match docs/openapi.json; `vitest -u` rewrites them', async () => {
  // A request may leave out a field that has a default.
  const types = astToString(await openapiTS(DESCRIPTION, { defaultNonNullable: false }));
  const formatted = await format(HEADER + types, { ...(await resolveConfig(TYPES)), filepath: TYPES });
  await expect(formatted).toMatchFileSnapshot(TYPES);
});
