import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(here('tsconfig.base.json'), 'utf8')).compilerOptions;

const CHAOS = 'apps/e2e/src/chaos/chaos.test.ts';
/** These test what passes between an agent, its disk and its printers, which no mode changes. */
const IN_THE_STORE = /\/(printer-pacing|printer-detection|star|journal-damage)\.test\.ts$/;

/** The suites that take the mode that they are given. The others choose their own, or need none. */
const inBothModes = () =>
  readdirSync(here('apps/e2e/src'), { recursive: true })
    .map((name) => `apps/e2e/src/${name}`)
    .filter((file) => file.endsWith('.test.ts') && !IN_THE_STORE.test(file))
    .filter(
      (file) => file === CHAOS || readFileSync(here(file), 'utf8').includes('Deployment.start('),
    );

/**
 * The chaos run goes after the other end-to-end tests, whose many processes would stall its
 * printers. The unit tests then take the time in which it waits.
 */
class EndToEndFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) =>
      moduleId.endsWith(CHAOS) ? 1 : moduleId.includes('/e2e/') ? 0 : 2;
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  resolve: {
    alias: Object.fromEntries(Object.entries(paths).map(([name, [file]]) => [name, here(file)])),
  },
  test: {
    include:
      process.env.TEARBAR_TEST_MODE === 'fleet' ? inBothModes() : ['{apps,libs}/**/*.test.ts'],
    sequence: { sequencer: EndToEndFirst },
    // Each worker then loads the libraries and fonts once, and not for every file.
    isolate: false,
    // The end-to-end tests mostly wait, so even two cores have room for more than one file.
    maxWorkers: Math.max(3, Math.floor(availableParallelism() / 2)),
    maxConcurrency: 8,
    // Generous, because no test asserts on speed: these only end a hang.
    testTimeout: 150_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 45_000, interval: 50 } },
  },
});
