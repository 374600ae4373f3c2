import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(here('tsconfig.base.json'), 'utf8')).compilerOptions;

/** The suites that take the mode that they are given. The others choose their own, or need none. */
const inBothModes = () =>
  readdirSync(here('apps/e2e/src'), { recursive: true })
    .map((name) => `apps/e2e/src/${name}`)
    .filter((file) => file.endsWith('.test.ts'))
    .filter((file) => readFileSync(here(file), 'utf8').includes('Deployment.start('));

export default defineConfig({
  resolve: {
    alias: Object.fromEntries(Object.entries(paths).map(([name, [file]]) => [name, here(file)])),
  },
  test: {
    include:
      process.env.TEARBAR_TEST_MODE === 'fleet' ? inBothModes() : ['{apps,libs}/**/*.test.ts'],
    // The end-to-end tests mostly wait, so even two cores have room for more than one file.
    maxWorkers: Math.max(3, Math.floor(availableParallelism() / 2)),
    maxConcurrency: 8,
    // Generous, because no test asserts on speed: these only end a hang.
    testTimeout: 150_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 45_000, interval: 50 } },
  },
});
