import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import ts from 'typescript-eslint';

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

export default defineConfig(
  { ignores: ['dist', '.nx', '**/generated'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    plugins: { '@nx': nx },
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
    rules: {
      '@nx/enforce-module-boundaries': boundaries([]),
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      eqeqeq: 'error',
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
