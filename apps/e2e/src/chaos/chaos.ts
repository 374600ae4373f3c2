import { type Deployment, until } from '../harness';
import { evidenceOn } from './evidence';
import { faultsOf } from './faults';
import { injectFaults, roundOf } from './faults/inject';
import { judge } from './judge';
import { PaperRecorder } from './paper-recorder';
import { Random } from './random';
import type { JobRecord } from './records';
import { type Accepted, outcomeOf, planJobs, send } from './senders';
import { readPaper } from './tickets';
import { buildWorld, type World, type WorldOptions } from './world';

export interface ChaosOptions extends WorldOptions {
  seed: string;
  jobs: number;
  /** By default one round, in which every kind comes up. */
  faults?: number;
  /** From the start of one fault to the start of the next, at least. */
  intervalMs: number;
  /** How long the last jobs get to finish once everything is mended. */
  settleSeconds?: number;
}

export interface ChaosResult {
  violations: string[];
  states: Record<string, number>;
  faults: Record<string, number>;
  /** Why jobs ended `unconfirmed`. */
  doubts: Record<string, number>;
  /** Each printer's profile, connection and habits, by its id. */
  printers: Record<string, string>;
  /** What the faults did to the paper. */
  paper: { tickets: number; marked: number; fragments: number };
}

const SETTLE_SECONDS = 280;
/** Longer than a stall of Wi-Fi. */
const STILL_MS = 4000;

/** Sends jobs through faults, and judges the outcome by the paper. */
export async function runChaos(options: ChaosOptions): Promise<ChaosResult> {
  let deployment: Deployment | undefined;
  try {
    return await run(await buildWorld(options, (built) => (deployment = built)), options);
  } finally {
    await deployment?.stop();
  }
}

async function run(
  world: World,
  { seed, intervalMs, settleSeconds = SETTLE_SECONDS, ...counts }: ChaosOptions,
): Promise<ChaosResult> {
  const { printers, apis } = world;
  const candidates = faultsOf(world);
  const count = counts.faults ?? roundOf(candidates).length;
  const recorders = printers.map((printer) => new PaperRecorder(printer));
  const plans = planJobs(counts.jobs, printers, count, new Random(`${seed}/jobs`));
  // Jobs keep pace with the faults, however slowly this machine restarts things.
  let last = { turn: 0, at: Date.now() };
  const progress = (): number => last.turn + Math.min(1, (Date.now() - last.at) / intervalMs);
  const sending = printers.map((to) => {
    const own = plans.filter(({ printer }) => printer === to.id);
    return send(apis, to, own, progress);
  });
  const onTurn = (turn: number): void => void (last = { turn, at: Date.now() });
  const random = new Random(`${seed}/faults`);
  const injecting = injectFaults(candidates, { count, intervalMs }, random, onTurn);
  void injecting.catch(() => onTurn(Infinity));
  await Promise.allSettled([injecting, ...sending]);
  const faults = await injecting;
  const crashed = world.roles.find(({ process }) => !process.running);
  if (crashed)
    throw new Error(`The ${crashed.name} died by itself:\n${crashed.process.output.slice(-4000)}`);
  const jobs = await outcomes(world, (await Promise.all(sending)).flat(), settleSeconds);

  for (const job of jobs)
    job.printing.push(...recorders.flatMap((each) => each.spansOf(job.number)));

  const papers = recorders.map((recorder) => recorder.paper());
  const printouts = papers.flatMap(({ text }) => readPaper(text).printouts);
  return {
    violations: [
      ...judge(jobs, papers, faults).map((each) => evidenceOn(each, jobs, papers, faults)),
      ...printers.flatMap(
        ({ id, poller }) => poller?.problems.map((each) => `${id}: ${each}`) ?? [],
      ),
    ],
    states: tally(jobs.map(({ state }) => state)),
    faults: tally(faults.map(({ name }) => name)),
    doubts: tally(
      jobs.flatMap(({ state, reasons = [] }) => (state === 'unconfirmed' ? reasons : [])),
    ),
    printers: Object.fromEntries(printers.map(({ id, description }) => [id, description])),
    paper: {
      tickets: printouts.filter(({ whole }) => whole).length,
      marked: printouts.filter(({ marked }) => marked).length,
      fragments: printouts.filter(({ whole }) => !whole).length,
    },
  };
}

async function outcomes(
  { apis, printers }: World,
  accepted: Accepted[],
  settleSeconds: number,
): Promise<JobRecord[]> {
  const deadline = Date.now() + settleSeconds * 1000;
  const jobs: JobRecord[] = [];
  for (let i = 0; i < accepted.length; i += 50) {
    const seconds = Math.max(0, Math.ceil((deadline - Date.now()) / 1000));
    jobs.push(
      ...(await Promise.all(accepted.slice(i, i + 50).map((job) => outcomeOf(apis, job, seconds)))),
    );
  }
  // A ticket that is only `sent`, or that a printer kept, may still be coming out.
  let movedAt = Date.now();
  await until('the printers are still', () => {
    if (printers.some(({ device }) => device.printing)) movedAt = Date.now();
    return Date.now() - movedAt > STILL_MS;
  });
  return jobs;
}

function tally(names: string[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const name of names.toSorted()) counts[name] = (counts[name] ?? 0) + 1;
  return counts;
}
