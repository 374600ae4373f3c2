import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import ts from 'typescript-eslint';
import { noImportCircles } from './scripts/no-import-circles.js';

/** Which layers each layer may import. A project's layer is the tag in its project.json. */
const layers = {
  pure: ['pure'],
  runtime: ['pure', 'runtime'],
  paper: ['pure', 'paper'],
  server: ['pure', 'runtime', 'paper', 'server'],
  role: ['pure', 'runtime', 'paper', 'server'],
  agent: ['pure', 'runtime'],
  cli: ['pure', 'runtime', 'paper', 'server', 'role', 'agent'],
  dashboard: ['pure'],
  testing: ['pure', 'runtime', 'paper'],
  e2e: ['pure', 'runtime', 'paper', 'server', 'testing'],
};

/** The agent runs on small store hardware, so nothing that it can reach may load these. */
const heavy = ['@nestjs/*', '@prisma/*', 'pg', 'bullmq', 'sharp', '@napi-rs/canvas'];

const boundaries = (alsoAllowed) => [
  'error',
  {
    allow: alsoAllowed,
    checkDynamicDependenciesExceptions: ['@tearbar/.*'],
    depConstraints: Object.entries(layers).map(([layer, allowed]) => ({
      sourceTag: `layer:${layer}`,
      onlyDependOnLibsWithTags: allowed.map((name) => `layer:${name}`),
      ...(['pure', 'runtime', 'agent'].includes(layer) && { bannedExternalImports: heavy }),
    })),
  },
];

const forbidImports = (files, pattern) => ({
  files: [files],
  ignores: ['**/*.test.ts'],
  rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] },
});

export default defineConfig(
  { ignores: ['dist', '.nx', '**/generated'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    plugins: { '@nx': nx, tearbar: { rules: { 'no-import-circles': noImportCircles } } },
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
    rules: {
      '@nx/enforce-module-boundaries': boundaries([]),
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      eqeqeq: 'error',
      'tearbar/no-import-circles': 'error',
    },
  },
  {
    files: ['{apps,libs}/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  forbidImports('apps/api/src/http/**', {
    regex: String.raw`^\.\./(?!settings$)`,
    message: 'Every feature builds on http/, so it imports none of them, nor access/.',
  }),
  forbidImports('apps/api/src/access/**', {
    regex: String.raw`^\.\./(?!settings$|http/)`,
    message: 'Every feature builds on access/, so it imports none of them.',
  }),
  forbidImports('apps/**/*.controller.ts', {
    regex: String.raw`^@tearbar/database$|^@prisma/|^pg$|\.repository$`,
    message: 'A controller calls a service, and the service reaches the database.',
  }),
  {
    // Libraries export their repositories from an index, which the rule above cannot see through.
    files: ['apps/**/*.controller.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportSpecifier[imported.name=/Repository$/]',
          message: 'A controller calls a service, and the service calls the repository.',
        },
      ],
    },
  },
  {
    files: ['apps/dashboard/src/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    // The command's job is to start the other apps.
    files: ['apps/cli/**/*.ts'],
    rules: {
      '@nx/enforce-module-boundaries': boundaries(
        ['agent', 'api', 'renderer', 'tracker'].map((app) => `@tearbar/${app}`),
      ),
    },
  },
  {
    files: ['**/*.test.ts'],
    rules: {
      '@nx/enforce-module-boundaries': boundaries([
        '@tearbar/testing',
        '@tearbar/emulator',
        '@tearbar/compiler',
      ]),
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
