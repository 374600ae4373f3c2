import { Store } from '../harness';
import { addQuickPrinters, flood, tearbarWith, timeToPrinter } from './pipeline';
import { median, ms, report } from './report';
import { type Mode, type Rig, withRig } from './rig';

const [WARM_UP_JOBS, SAMPLES] = [3000, 500];

/** An idle ticket's way to the printer, in turns with the server and agent of release 0.1.0. */
export function measureLatency(mode: Mode): Promise<void> {
  return withRig(mode, (rig) => withRig(mode, (earlier) => compare(rig, earlier), '0.1.0'));
}

async function compare(rig: Rig, earlier: Rig): Promise<void> {
  const sides = [];
  for (const each of [rig, earlier]) {
    const store = await Store.open(each.deployment, each === earlier ? { release: '0.1.0' } : {});
    const pipeline = tearbarWith(each, await addQuickPrinters(each, store, 10));
    await flood(each, pipeline, WARM_UP_JOBS);
    sides.push({ pipeline, samples: [] as number[] });
  }
  for (let turn = 0; turn < SAMPLES; turn++) {
    for (const { pipeline, samples } of sides) samples.push(await timeToPrinter(pipeline, turn));
  }
  const [now = NaN, before = NaN] = sides.map(({ samples }) => median(samples));
  report(
    now <= 0.75 * before,
    `POST to the printer, idle: ${ms(now)}, release 0.1.0 ${ms(before)}: ${(now / before).toFixed(2)} ×, at most 0.75`,
  );
}
