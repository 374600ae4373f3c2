export type Work = () => Uint8Array | Promise<Uint8Array>;

/** Documents a second, as the median of the rounds. */
export interface Speed {
  /** By the clock on the wall. */
  wall: number;
  /** By the processor time of all threads, which other programs on the machine disturb less. */
  cpu: number;
}

const WARM_UP_MS = 700;
const ROUND_MS = 100;
const ROUNDS = 15;

async function speedOver(work: Work, milliseconds: number): Promise<Speed> {
  const cpuAtStart = process.cpuUsage();
  const start = performance.now();
  let count = 0;
  let elapsed;
  do {
    await work();
    count++;
  } while ((elapsed = performance.now() - start) < milliseconds);
  const { user, system } = process.cpuUsage(cpuAtStart);
  return { wall: (count * 1e3) / elapsed, cpu: (count * 1e6) / (user + system) };
}

/** By processor time, so that on a busy machine the optimiser still has its chance. */
async function warmUp(work: Work): Promise<void> {
  const start = process.cpuUsage();
  while (process.cpuUsage(start).user < WARM_UP_MS * 1e3) await speedOver(work, ROUND_MS);
}

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** Times the contenders in short turns, so that a busy moment hits them all alike. */
export async function race(contenders: Work[], inThisProcess = contenders): Promise<Speed[]> {
  for (const work of inThisProcess) await warmUp(work);
  const results = contenders.map((work) => ({ work, rounds: [] as Speed[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { work, rounds } of results) rounds.push(await speedOver(work, ROUND_MS));
  }
  return results.map(({ rounds }) => ({
    wall: median(rounds.map(({ wall }) => wall)),
    cpu: median(rounds.map(({ cpu }) => cpu)),
  }));
}
