import { compile } from '@tearbar/compiler';
import { pause } from '@tearbar/runtime';
import { type Deployment, type TestPrinter, until } from '../harness';
import { evidenceOn } from './evidence';
import { wreak } from './faults';
import { type JobRecord, judge, type Paper } from './judge';
import { Random } from './random';
import { type Accepted, documentOf, outcomeOf, planOrders, send } from './senders';
import { readPaper } from './tickets';
import { buildWorld, type Mode, type World } from './world';

export interface ChaosOptions {
  mode: Mode;
  seed: string;
  jobs: number;
  faults: number;
  /** From the start of one fault to the start of the next, at least. */
  intervalMs: number;
  /** Whether two of the printers are on pseudo-terminals, which takes socat. */
  serial: boolean;
}

export interface ChaosResult {
  violations: string[];
  states: Record<string, number>;
  faults: Record<string, number>;
  /** What the faults did to the paper. */
  paper: { tickets: number; marked: number; fragments: number };
}

/** How long the last jobs get to finish once everything is mended. */
const SETTLE_SECONDS = 280;

/** Sends jobs through faults, and judges the outcome by the paper. */
export async function runChaos(options: ChaosOptions): Promise<ChaosResult> {
  let deployment: Deployment | undefined;
  try {
    return await run(
      await buildWorld(options.mode, options.serial, (built) => (deployment = built)),
      options,
    );
  } finally {
    await deployment?.stop();
  }
}

async function run(
  world: World,
  { seed, intervalMs, ...counts }: ChaosOptions,
): Promise<ChaosResult> {
  const printers = world.stores.flatMap((store) => store.printers);
  const ids = printers.map(({ id }) => id);
  const seen = watchPaper(printers);
  const plans = planOrders(counts.jobs, ids, counts.faults, new Random(`${seed}/jobs`));
  // Jobs keep pace with the faults, however slowly this machine restarts things.
  let last = { turn: 0, at: Date.now() };
  const progress = (): number => last.turn + Math.min(1, (Date.now() - last.at) / intervalMs);
  const sending = printers.map(({ id, device: { profile } }) =>
    send(
      world.apis,
      plans.filter(({ printer }) => printer === id),
      progress,
      async (plan) => (await compile(documentOf(plan), { profile })).bytes,
    ),
  );
  const onTurn = (turn: number): void => void (last = { turn, at: Date.now() });
  const wreaking = wreak(
    world,
    { count: counts.faults, intervalMs },
    new Random(`${seed}/faults`),
    onTurn,
  );
  void wreaking.catch(() => onTurn(Infinity));
  await Promise.allSettled([wreaking, ...sending]);
  const faults = await wreaking;
  const crashed = world.roles.find(({ process }) => !process.running);
  if (crashed)
    throw new Error(`The ${crashed.name} died by itself:\n${crashed.process.output.slice(-4000)}`);
  const jobs = await outcomes(world, (await Promise.all(sending)).flat());

  for (const job of jobs) job.printing.push(...(seen.get(job.number) ?? []));

  const papers: Paper[] = printers.map(({ id, device }) => ({
    printer: id,
    text: device.text(),
    drawerPulses: device.drawerPulses,
    cutsAndConfirms:
      device.profile.cutter.modes.length > 0 && device.profile.status.confirmation !== 'none',
  }));
  const pieces = papers.flatMap(({ text }) => readPaper(text).pieces);
  return {
    violations: judge(jobs, papers, faults).map((each) => evidenceOn(each, jobs, papers, faults)),
    states: tally(jobs.map(({ state }) => state)),
    faults: tally(faults.map(({ name }) => name)),
    paper: {
      tickets: pieces.filter(({ whole }) => whole).length,
      marked: pieces.filter(({ marked }) => marked).length,
      fragments: pieces.filter(({ whole }) => !whole).length,
    },
  };
}

/** When each job's lines came out, and where. An agent's own times lag when the broker is slow. */
function watchPaper(printers: TestPrinter[]): Map<number, JobRecord['printing']> {
  const seen = new Map<number, JobRecord['printing']>();
  for (const { id: printer, device } of printers) {
    device.on('print', (text) => {
      const now = Date.now();
      for (const { number } of readPaper(text).pieces) {
        seen.set(number, [...(seen.get(number) ?? []), { printer, from: now, to: now }]);
      }
    });
  }
  return seen;
}

async function outcomes({ apis, stores }: World, accepted: Accepted[]): Promise<JobRecord[]> {
  const deadline = Date.now() + SETTLE_SECONDS * 1000;
  const jobs: JobRecord[] = [];
  for (let i = 0; i < accepted.length; i += 50) {
    const seconds = Math.max(0, Math.ceil((deadline - Date.now()) / 1000));
    jobs.push(
      ...(await Promise.all(accepted.slice(i, i + 50).map((job) => outcomeOf(apis, job, seconds)))),
    );
  }
  // A ticket that is only `sent`, or that a printer kept, may still be coming out.
  const paper = (): number =>
    stores
      .flatMap(({ printers }) => printers)
      .reduce((sum, { device }) => sum + device.text().length, 0);
  await until('the printers are still', async () => {
    const before = paper();
    await pause(2000);
    return paper() === before;
  });
  return jobs;
}

function tally(names: string[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const name of names.toSorted()) counts[name] = (counts[name] ?? 0) + 1;
  return counts;
}
