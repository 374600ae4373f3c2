/** Stores on slow and dead lines. */
import { pause } from '@tearbar/runtime';
import { noise, openLine, poster, SLOW_LINE, Store, unique, until } from '../harness';
import { addQuickPrinters, flood, tearbarWith, timeToPrinter } from './pipeline';
import { inParallel, median, ms, report, timed } from './report';
import { countOf, residentMb, type Rig } from './rig';
import { SimulatedAgent } from './simulated-agent';

const LARGE = poster(noise(576_000));
const DEAD_STORES = 100;
const WAITING = poster(noise(1_000_000)).toString('base64');
const [WARM_UP_JOBS, SAMPLES] = [1000, 200];
const IDLE = { printers: 3, ms: 120_000 };
const DAY_MS = 86_400_000;
/** TCP and IPv4 put 52 bytes before a packet, and about every second one gets a bare acknowledgement. */
const HEADER_BYTES = 1.5 * 52;

export async function measureLines(rig: Rig): Promise<void> {
  const [idle] = await Promise.all([idleTraffic(rig), measureSlowLine(rig)]);
  console.log(`         ${idle}`);
  for (const scheme of ['mqtt', 'ws'] as const) await measureDeadLines(rig, scheme);
}

async function measureSlowLine({ deployment }: Rig): Promise<void> {
  const { api } = deployment;
  const line = await openLine(deployment);
  const store = await Store.open(deployment, { line });
  const [front, kitchen] = [
    await store.addPrinter({ instant: true }),
    await store.addPrinter({ instant: true }),
  ];
  const { wire } = line;
  wire.shape(SLOW_LINE);
  const printed = async (job: { id: string }): Promise<void> => {
    const { state } = await api.job(job.id, 240);
    if (state !== 'printed') throw new Error(`A job is ${state}.`);
  };
  const ticket = async (): Promise<number> => {
    const took = await timed(async () => printed(await kitchen.post('1 x Lentil soup')));
    await pause(700);
    return took;
  };

  const empty = [];
  while (empty.length < 10) empty.push(await ticket());
  const carried = (): number => wire.bytes.down + wire.bytes.up;
  const before = carried();
  const aloneMs = await timed(async () => printed(await front.post(LARGE)));
  const ratio = (carried() - before) / LARGE.length;
  report(
    ratio <= 1.1,
    `bytes on the line for a job of ${LARGE.length}, which took ${(aloneMs / 1000).toFixed(1)} s: ${ratio.toFixed(3)} ×, at most 1.1`,
  );

  const large = await front.post(LARGE);
  const busy = [];
  while (['queued', 'rendered'].includes((await api.job(large.id)).state))
    busy.push(await ticket());
  await printed(large);
  const more = Math.max(...busy) - median(empty);
  report(
    more <= 2000,
    `the slowest of ${busy.length} kitchen tickets beside that job: ${ms(Math.max(...busy))}, on the empty line ${ms(median(empty))}: ${ms(more)} more, at most 2000`,
  );
}

async function idleTraffic(rig: Rig): Promise<string> {
  const line = await openLine(rig.deployment);
  await addQuickPrinters(rig, await Store.open(rig.deployment, { line }), IDLE.printers);
  const { wire } = line;
  await pause(5000);
  const [bytes, packets] = [wire.bytes.down + wire.bytes.up, wire.packets];
  await pause(IDLE.ms);
  const payload = wire.bytes.down + wire.bytes.up - bytes;
  const headers = (wire.packets - packets) * HEADER_BYTES;
  const inADay = (count: number): string => `${((count * DAY_MS) / IDLE.ms / 1e6).toFixed(1)} MB`;
  return `an idle agent with ${IDLE.printers} printers, in a day: ${inADay(payload)}, or about ${inADay(payload + headers)} with packet headers`;
}

/**
 * The dead stores' agents take no pieces, so that each job is pushed at its line whole. An agent
 * that takes pieces would be sent a few hundred bytes.
 */
async function measureDeadLines(rig: Rig, scheme: 'mqtt' | 'ws'): Promise<void> {
  const { deployment } = rig;
  const { api } = deployment;
  const store = await Store.open(deployment, { line: await openLine(deployment, scheme) });
  const kitchen = tearbarWith(rig, await addQuickPrinters(rig, store, 2));
  const sample = async (): Promise<number[]> => {
    const samples = [];
    while (samples.length < SAMPLES) samples.push(await timeToPrinter(kitchen, samples.length));
    return samples;
  };
  await flood(rig, kitchen, WARM_UP_JOBS);

  const dead = await openLine(deployment, scheme);
  const prefix = unique('dead');
  const agents: SimulatedAgent[] = [];
  await inParallel(DEAD_STORES, 10, async (n) => {
    const id = `${prefix}-${n}`;
    await api.post('/v1/stores', { id, name: id });
    const { token } = await api.post('/v1/agents', { id, store: id });
    const printer = { id, agent: id, profile: 'epson-tm-t20iii', connection: 'tcp://127.0.0.1:9' };
    await api.post('/v1/printers', printer);
    const agent = new SimulatedAgent(id, dead.server, token);
    agents.push(agent);
    // With no keep-alive the broker does not hang up, so the lines are dead for the whole measure.
    void agent.run(await agent.enrol(), { keepalive: 0 });
  });
  await until('the agents are connected', () => agents.every(({ welcomed }) => welcomed));
  const idle = median(await sample());

  const beforeMb = residentMb(deployment.server.pid);
  // Their heartbeats still pass, or the server would soon stop offering them anything.
  dead.wire.stall('down');
  await inParallel(DEAD_STORES, 2, (n) =>
    api.post('/v1/jobs', { printer: `${prefix}-${n}`, raw: WAITING }),
  );
  const offered = `jobs WHERE finished_at IS NULL AND agent_id LIKE '${prefix}-%'`;
  await until(
    'all are offered',
    async () => (await countOf(rig, offered)) === DEAD_STORES,
    300_000,
  );
  const samples = await sample();
  report(
    median(samples) <= 3 * idle,
    `a ticket by ${scheme} while ${DEAD_STORES} lines are dead with 1 MB each: ${ms(median(samples))} (slowest ${ms(Math.max(...samples))}), ` +
      `idle ${ms(idle)}: ${(median(samples) / idle).toFixed(2)} ×, at most 3; the server went from ${beforeMb.toFixed(0)} to ${residentMb(deployment.server.pid).toFixed(0)} MB`,
  );

  for (const agent of agents) agent.drop();
  dead.wire.cut();
  await rig.sql.query(`DELETE FROM ${offered}`);
}
