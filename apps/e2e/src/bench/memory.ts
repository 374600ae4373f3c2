import { Store } from '../harness';
import { addQuickPrinters, flood, tearbarWith } from './pipeline';
import { report } from './report';
import { residentMb, type Rig } from './rig';

const [PRINTERS, STEPS, JOBS_A_STEP] = [8, 10, 1000];
const MOST_MB = 100;
/** Flat: the second half of the run peaks at most this much above the first. */
const MOST_GROWTH = 1.05;

export async function measureAgentMemory(rig: Rig): Promise<void> {
  const store = await Store.open(rig.deployment);
  const pipeline = tearbarWith(rig, await addQuickPrinters(rig, store, PRINTERS));
  const samples: number[] = [];
  while (samples.length < STEPS) {
    await flood(rig, pipeline, JOBS_A_STEP);
    samples.push(residentMb(store.process.pid));
  }
  const [early, late] = [
    Math.max(...samples.slice(0, STEPS / 2)),
    Math.max(...samples.slice(STEPS / 2)),
  ];
  const course = samples.map((mb) => mb.toFixed(0)).join(' ');
  report(
    late <= MOST_MB && late <= early * MOST_GROWTH,
    `agent's resident MB after each ${JOBS_A_STEP} jobs: ${course}; at most ${MOST_MB}, and flat`,
  );
}
