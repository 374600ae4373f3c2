import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(here('tsconfig.base.json'), 'utf8')).compilerOptions;

export default defineConfig({
  resolve: {
    alias: Object.fromEntries(Object.entries(paths).map(([name, [file]]) => [name, here(file)])),
  },
  test: {
    include: ['{apps,libs}/**/*.test.ts'],
    // Generous, because no test asserts on speed: these only end a hang.
    testTimeout: 150_000,
    maxConcurrency: 8,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 45_000, interval: 25 } },
  },
});
