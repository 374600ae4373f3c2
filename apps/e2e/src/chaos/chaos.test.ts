import { habitSets } from '@tearbar/emulator';
import { lacks } from '@tearbar/testing';
import { expect, it } from 'vitest';
import { lacksFleet } from '../harness/fleet';
import { runChaos } from './chaos';
import { PRINTERS } from './printers';

const serial = !lacks('socat', 'serial printers in the chaos run');
const mode = process.env.TEARBAR_TEST_MODE === 'fleet' ? 'fleet' : 'embedded';
const RUN = { mode, serial, pacing: true, seed: 'test', intervalMs: 1000 };

it(
  `keeps its promises through every kind of fault, in ${mode} mode`,
  { timeout: 600_000 },
  async ({ skip }) => {
    skip(mode === 'fleet' && lacksFleet('the chaos run in fleet mode'));
    const result = await runChaos({ ...RUN, jobs: 400 });
    expect(result.violations).toEqual([]);
    expect(Object.keys(result.faults)).toEqual(
      expect.arrayContaining(['agent', 'cable', 'jam', 'move', 'postgres', 'stall', 'till']),
    );
    expect(Object.keys(result.faults)).toEqual(
      expect.arrayContaining(['slow line', 'stalled line', 'dead line', 'journal']),
    );
    expect(Object.keys(result.faults)).toEqual(
      expect.arrayContaining(['api', 'lost job', 'lost result', 'lost reply', 'late result']),
    );
    expect(result.states.printed).toBeGreaterThan(250);
  },
);

it('finds the lost bytes when pacing is switched off', { timeout: 600_000 }, async ({ skip }) => {
  skip(!serial || mode === 'fleet');
  const { violations } = await runChaos({
    ...RUN,
    pacing: false,
    jobs: 150,
    faults: 0,
    settleSeconds: 30,
  });
  expect(violations).toContainEqual(expect.stringMatching(/dropped \d+ bytes/));
  expect(violations).toContainEqual(
    expect.stringMatching(/job \d+ is broken up|^Job \d+ on \S+ is (printed|sent)/),
  );
});

it('has a printer with each set of habits', () => {
  const used = PRINTERS.flat().flatMap(({ habits = [] }) => habits);
  expect(new Set(['harsh', ...used])).toEqual(new Set(Object.keys(habitSets)));
});
