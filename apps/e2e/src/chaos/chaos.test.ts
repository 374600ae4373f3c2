import { lacks } from '@tearbar/testing';
import { expect, it } from 'vitest';
import { lacksFleet } from '../harness/fleet';
import { runChaos } from './chaos';

const serial = !lacks('socat', 'serial printers in the chaos run');

// One round of faults, in which every kind comes up.
it.for([
  { mode: 'embedded', faults: 16, kinds: 11, skipped: false },
  { mode: 'fleet', faults: 19, kinds: 14, skipped: lacksFleet('the chaos run in fleet mode') },
])(
  'keeps its promises through every kind of fault, in $mode mode',
  { timeout: 600_000 },
  async ({ mode, faults, kinds, skipped }, { skip }) => {
    skip(skipped);
    const result = await runChaos({
      mode,
      faults,
      serial,
      seed: 'test',
      jobs: 400,
      intervalMs: 1500,
    });
    expect(result.violations).toEqual([]);
    expect(Object.keys(result.faults)).toHaveLength(kinds);
    expect(result.states.printed).toBeGreaterThan(250);
  },
);
