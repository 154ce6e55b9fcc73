import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The projects that each project may import, besides `texts`. docs/architecture.md says what each is for. */
const PROJECT_IMPORTS = {
  texts: [],
  protocol: [],
  transport: [],
  migrations: [],
  territory: ['protocol'],
  contract: ['protocol', 'territory'],
  link: ['protocol', 'contract'],
  import: ['protocol', 'territory'],
  store: ['contract', 'migrations'],
  control: ['protocol', 'territory', 'contract'],
  dispatch: ['protocol', 'territory', 'contract', 'control'],
  field: ['protocol', 'territory', 'contract', 'link', 'transport'],
  simulator: ['protocol', 'territory', 'link'],
  'simulator-host': ['protocol', 'territory', 'link', 'transport', 'simulator', 'control'],
  commissioning: ['protocol', 'territory', 'link', 'transport', 'import'],
  rehearsal: ['protocol', 'territory', 'contract', 'link', 'field', 'simulator', 'control'],
  server: ['protocol', 'territory', 'contract', 'import', 'store', 'control', 'dispatch', 'field'],
  console: ['protocol', 'territory', 'contract'],
  bench: ['contract', 'store'],
  cli: ['*'],
};

/** Tests may also import these, to have something to run against. */
const TEST_IMPORTS = {
  dispatch: ['rehearsal'],
  commissioning: ['protocol', 'territory', 'link', 'transport', 'import'],
  'simulator-host': ['commissioning'],
};

/** The server's folders that each folder may not import. The roles meet only on the bus, in `common`. */
const SERVER_FORBIDDEN_IMPORTS = {
  common: ['web', 'control', 'field', 'cluster', 'startup'],
  web: ['control', 'field', 'cluster', 'startup'],
  control: ['web', 'field', 'cluster', 'startup'],
  field: ['web', 'control', 'cluster', 'startup'],
  cluster: ['web', 'startup'],
};

const tests = ['**/*.test.{ts,tsx}', '**/testing/**', 'e2e/**'];
const pureProjects =
  'libs/{texts,protocol,link,territory,contract,control,dispatch,simulator,rehearsal}/**/*.ts';
const toldTheTime = 'This project is told the time and does no I/O, so that it can run in simulated time.';

const moduleBoundaries = (extraImports = {}) => ({
  '@nx/enforce-module-boundaries': [
    'error',
    {
      allow: ['^(\\.\\./)+testing/', '^(\\.\\./)+package\\.json$'],
      // The command line loads a project only for the verbs that need it.
      checkDynamicDependenciesExceptions: ['@gwanje/.*'],
      depConstraints: Object.entries(PROJECT_IMPORTS).map(([name, others]) => ({
        sourceTag: `project:${name}`,
        onlyDependOnLibsWithTags: ['texts', ...others, ...(extraImports[name] ?? [])].map(
          (other) => `project:${other}`,
        ),
      })),
    },
  ],
});

export default defineConfig(
  { ignores: ['dist', '.cache', '.nx', '.gwanje', '**/*.generated.ts'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommended],
    plugins: { '@nx': nx },
    rules: moduleBoundaries(),
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: [...tests, 'vitest.config.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      eqeqeq: 'error',
    },
  },
  [
    'migrations',
    ...['apps', 'libs'].flatMap((group) =>
      readdirSync(new URL(group, import.meta.url)).map((name) => `${group}/${name}`),
    ),
  ].map((root) => ({
    files: [`${root}/**/*.{ts,tsx}`],
    ignores: tests,
    languageOptions: {
      parserOptions: { project: `${root}/tsconfig.source.json`, tsconfigRootDir: import.meta.dirname },
    },
  })),
  {
    files: tests,
    ignores: ['**/*.js'],
    rules: { '@typescript-eslint/no-explicit-any': 'off', ...moduleBoundaries(TEST_IMPORTS) },
  },
  // End-to-end tests reach into the projects' own test helpers.
  { files: ['e2e/**', 'testing/**'], rules: { '@nx/enforce-module-boundaries': 'off' } },
  Object.entries(SERVER_FORBIDDEN_IMPORTS).map(([folder, others]) => ({
    files: [`apps/server/src/${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `^(\\.\\./)+(${others.join('|')})/`,
              message: `${folder}/ must not depend on that folder.`,
            },
          ],
        },
      ],
    },
  })),
  {
    files: ['{apps,libs}/**/*.ts'],
    ignores: [...tests, 'apps/console/**', 'libs/protocol/src/tables/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'Property[key.name="ko"] :matches(Literal[value=/[가-힣]/], TemplateElement[value.raw=/[가-힣]/])',
          message: 'Put the sentence in the catalogues of libs/texts.',
        },
      ],
    },
  },
  {
    files: [pureProjects],
    ignores: tests,
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ group: ['node:*'], message: toldTheTime }] }],
      'no-restricted-globals': [
        'error',
        ...['setTimeout', 'setInterval', 'performance', 'process', 'Buffer'].map((name) => ({
          name,
          message: toldTheTime,
        })),
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: toldTheTime },
        {
          object: 'Math',
          property: 'random',
          message: 'Take a seeded generator, so that a run can be replayed.',
        },
      ],
    },
  },
  {
    files: ['apps/console/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
);
