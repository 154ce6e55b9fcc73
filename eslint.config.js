import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const libraries = [
  'protocol',
  'link',
  'transport',
  'territory',
  'import',
  'contract',
  'control',
  'store',
  'simulator',
];

/** The table of rooms in docs/architecture.md: what each may import. */
const mayImport = {
  protocol: [],
  link: ['protocol'],
  transport: [],
  territory: ['protocol'],
  import: ['protocol', 'territory'],
  contract: ['protocol', 'territory'],
  control: ['protocol', 'territory', 'contract'],
  store: ['contract', 'migrations'],
  migrations: [],
  simulator: ['protocol', 'link', 'territory'],
  server: libraries,
  console: ['protocol', 'territory', 'contract'],
  cli: [...libraries, 'server'],
  bench: ['contract', 'store'],
};

const tests = ['**/*.test.{ts,tsx}', '**/testing/**', 'e2e/**'];
const pureRooms = 'libs/{protocol,link,territory,contract,control,simulator}/**/*.ts';
const toldTheTime = 'This room is told the time and does no I/O, so that it can run in simulated time.';

export default defineConfig(
  { ignores: ['dist', '.cache', '.nx', '.gwanje'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommended],
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': [
        'error',
        {
          allow: ['^(\\.\\./)+testing/', '^(\\.\\./)+package\\.json$'],
          // The command line loads the server only for the verbs that run it.
          checkDynamicDependenciesExceptions: ['@gwanje/.*'],
          depConstraints: Object.entries(mayImport).map(([room, others]) => ({
            sourceTag: `room:${room}`,
            onlyDependOnLibsWithTags: others.map((other) => `room:${other}`),
          })),
        },
      ],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { project: './tsconfig.source.json', tsconfigRootDir: import.meta.dirname },
    },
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
  { files: tests, rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: [pureRooms],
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
