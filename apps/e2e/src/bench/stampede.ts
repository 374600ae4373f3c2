import { pause } from '@tearbar/runtime';
import { until } from '../harness';
import { inParallel, report, timed } from './report';
import { countOf, postJob, residentMb, type Rig } from './rig';
import { SimulatedAgent } from './simulated-agent';

const [AGENTS, PRINTERS_EACH] = [2000, 5];
const PRINTERS = AGENTS * PRINTERS_EACH;
const PATIENCE_MS = 600_000;

const FLEET = `
  INSERT INTO stores (id, name, tags) SELECT 's' || n, 'Store', '{}' FROM generate_series(0, ${AGENTS - 1}) n;
  INSERT INTO agents (id, store_id, token_hash)
  SELECT 'a' || n, 's' || n, encode(sha256(('token' || n)::bytea), 'hex') FROM generate_series(0, ${AGENTS - 1}) n;
  INSERT INTO printers (id, store_id, agent_id, name, profile, connection)
  SELECT 'p' || n, 's' || n % ${AGENTS}, 'a' || n % ${AGENTS}, 'Printer', 'epson-tm-t20iii', 'tcp://127.0.0.1:9'
  FROM generate_series(0, ${PRINTERS - 1}) n;
  ANALYZE`;

/** A whole fleet loses its line with jobs in flight, gets one for every printer, and returns at once. */
export async function measureStampede(rig: Rig): Promise<void> {
  const { deployment, sql } = rig;
  await sql.query(FLEET);
  const agents = Array.from(
    { length: AGENTS },
    (_, n) => new SimulatedAgent(`a${n}`, deployment.api.url, `token${n}`),
  );
  const logins: Awaited<ReturnType<SimulatedAgent['enrol']>>[] = [];
  await inParallel(
    AGENTS,
    50,
    async (n) => (logins[n] = await (agents[n] as SimulatedAgent).enrol()),
  );
  const connectAll = (): Promise<unknown> =>
    Promise.all(logins.map((login, n) => agents[n]?.run(login)));
  const dropAll = (): void => agents.forEach((agent) => agent.drop());
  deployment.cleanup.add(dropAll);

  let peakMb = 0;
  const counts = (from: string, wanted: number): Promise<void> =>
    until(
      `${from} counts ${wanted}`,
      async () => {
        await pause(200);
        peakMb = Math.max(peakMb, residentMb(deployment.server.pid));
        return (await countOf(rig, from)) === wanted;
      },
      PATIENCE_MS,
    );
  const connected = connectAll();
  await counts(`printers WHERE state = 'idle'`, PRINTERS);

  await inParallel(PRINTERS, 64, async (n) => {
    if (n === PRINTERS / 10) dropAll();
    await postJob(deployment.port, `p${n}`);
  });
  await connected;
  await counts('agents WHERE online', 0);
  await counts(`jobs WHERE state = 'queued'`, 0);

  void connectAll();
  const backMs = await timed(() => counts(`printers WHERE state = 'idle'`, PRINTERS));
  const printedMs = backMs + (await timed(() => counts('jobs WHERE finished_at IS NULL', 0)));
  const times = agents.flatMap((agent) => [...agent.printed.values()]);
  const once = Math.min(
    times.filter((count) => count === 1).length,
    await countOf(rig, `jobs WHERE state = 'printed'`),
  );
  report(
    once === PRINTERS,
    `${AGENTS} agents reconnecting at once: ${once} of ${PRINTERS} jobs printed once; all printers back in ` +
      `${(backMs / 1000).toFixed(1)} s, all jobs in ${(printedMs / 1000).toFixed(1)} s; server at most ${peakMb.toFixed(0)} MB`,
  );
}
