// The lab: the agent on a real kernel, on other processors and under Wine. See docs/lab.md.
import { defineConfig } from 'vitest/config';
import ordinary from './vitest.config.js';

export default defineConfig({
  resolve: ordinary.resolve,
  test: {
    include: ['apps/e2e/src/lab/**/*.lab.ts'],
    reporters: ['verbose'],
    // An emulator takes a whole core, and two files would install packages at once.
    fileParallelism: false,
    // `sparePort` gives each worker a range. The last one keeps the lab clear of `npm test` beside it.
    env: { VITEST_POOL_ID: '15' },
    // These only end a hang. A hook may have to build the guest.
    testTimeout: 15 * 60_000,
    hookTimeout: 30 * 60_000,
    expect: { poll: { timeout: 5 * 60_000, interval: 250 } },
  },
});
