import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(here('tsconfig.base.json'), 'utf8')).compilerOptions;

const testsIn = (folder) =>
  readdirSync(here(folder), { recursive: true })
    .map((name) => `${folder}/${name}`)
    .filter((file) => file.endsWith('.test.ts'));

/** Each has a command of its own. The chaos run needs the machine to itself, or its printers stall. */
const SUITES = { chaos: /\/chaos\.test\.ts$/, dashboard: /\/e2e\/src\/dashboard\//, main: /./ };
const suiteOf = (file) => Object.keys(SUITES).find((name) => SUITES[name].test(file));

/** These test what passes between an agent, its box and its printers, which no mode changes. */
const IN_THE_STORE = /\/(printer-pacing|printer-detection|star|models|discovery|box)\.test\.ts$/;

/** Whether it runs in the mode that it is given. The others choose their own, or need none. */
const takesMode = (file) =>
  suiteOf(file) === 'chaos' ||
  (!IN_THE_STORE.test(file) && readFileSync(here(file), 'utf8').includes('Deployment.start('));

const files = [...testsIn('apps'), ...testsIn('libs')].filter(
  (file) => !process.env.TEARBAR_TEST_MODE || takesMode(file),
);

/** The end-to-end tests are the longest, so the unit tests come last and fill the gaps. */
class EndToEndFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (moduleId.includes('/e2e/') ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  resolve: {
    alias: Object.fromEntries(Object.entries(paths).map(([name, [file]]) => [name, here(file)])),
  },
  test: {
    projects: Object.keys(SUITES).map((name) => ({
      extends: true,
      test: { name, include: files.filter((file) => suiteOf(file) === name) },
    })),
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
