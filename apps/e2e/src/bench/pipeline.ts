import { once } from 'node:events';
import { pause } from '@tearbar/runtime';
import { Program, sparePort } from '@tearbar/testing';
import { ADMIN_KEY, Store, unique, until } from '../harness';
import type { BaselineSettings } from './baseline';
import { QuickPrinter } from './quick-printer';
import { inParallel, median, ms, percentile, report, timed } from './report';
import { countOf, postJob, type Rig } from './rig';

const [AGENTS, PRINTERS_EACH, SENDERS] = [5, 10, 64];
/** Each agent sees a fifth of the jobs, so V8 takes some rounds to compile its code. */
const [WARM_UP_ROUNDS, ROUNDS, JOBS_A_ROUND] = [3, 7, 3000];
const [IDLE_SAMPLES, IDLE_PAUSE_MS] = [500, 15];

/** Tearbar or the baseline, with its printers. */
interface Pipeline {
  port: number;
  printers: { id: string; device: QuickPrinter }[];
  /** Selects the jobs that have not been reported on yet. */
  unfinished: string;
}

export async function addQuickPrinters(
  { deployment }: Rig,
  store: Store,
  count: number,
): Promise<Pipeline['printers']> {
  const { api, cleanup } = deployment;
  const printers = [];
  while (printers.length < count) {
    const device = await QuickPrinter.start(cleanup);
    const connection = `tcp://127.0.0.1:${device.port}`;
    const { id } = await api.post('/v1/printers', {
      id: unique('quick'),
      agent: store.agent,
      profile: 'epson-tm-t20iii',
      connection,
    });
    await until(`${id} is idle`, async () => (await api.status(id)).state === 'idle');
    printers.push({ id, device });
  }
  return printers;
}

export const tearbarWith = ({ deployment }: Rig, printers: Pipeline['printers']): Pipeline => ({
  port: deployment.port,
  printers,
  unfinished: 'jobs WHERE finished_at IS NULL',
});

async function startTearbar(rig: Rig): Promise<Pipeline> {
  const printers = [];
  for (let i = 0; i < AGENTS; i++)
    printers.push(
      ...(await addQuickPrinters(rig, await Store.open(rig.deployment), PRINTERS_EACH)),
    );
  return tearbarWith(rig, printers);
}

async function startBaseline({ deployment, fleet, databaseUrl }: Rig): Promise<Pipeline> {
  const mqttUrl = fleet?.broker.url ?? `mqtt://127.0.0.1:${await sparePort()}`;
  const settings: BaselineSettings = {
    port: await sparePort(),
    databaseUrl,
    redisUrl: fleet?.redis.url,
    mqttUrl,
  };
  const start = (...name: string[]): Promise<unknown> => {
    const env = { BASELINE: JSON.stringify(settings) };
    return deployment
      .adopt(new Program(process.execPath, [process.argv[1] ?? '', ...name], { env }))
      .says(/ready/);
  };
  await start();
  const printers = [];
  for (let agent = 0; agent < AGENTS; agent++) {
    await start(`${agent}`);
    for (let i = 0; i < PRINTERS_EACH; i++) {
      const device = await QuickPrinter.start(deployment.cleanup);
      printers.push({ id: `${agent}:${device.port}`, device });
    }
  }
  return { port: settings.port, printers, unfinished: `baseline WHERE state <> 'sent'` };
}

/** Jobs a second, from the first request until the last report is in the database. */
export async function flood(
  rig: Rig,
  { port, printers, unfinished }: Pipeline,
  jobs: number,
): Promise<number> {
  const onPaper = (): number => printers.reduce((sum, { device }) => sum + device.tickets, 0);
  const expected = onPaper() + jobs;
  const elapsed = await timed(async () => {
    await inParallel(jobs, SENDERS, (i) => postJob(port, printers[i % printers.length]?.id ?? ''));
    await until('all are on paper', () => onPaper() >= expected, 300_000);
    await until('all are reported', async () => (await countOf(rig, unfinished)) === 0);
  });
  if (onPaper() !== expected) throw new Error(`${onPaper() - expected} tickets too many.`);
  return (jobs * 1000) / elapsed;
}

/** From a request to the ticket's last command at the printer, in milliseconds. */
export async function timeToPrinter({ port, printers }: Pipeline, sample: number): Promise<number> {
  const printer = printers[sample % printers.length];
  if (!printer) throw new Error('There are no printers.');
  await pause(IDLE_PAUSE_MS);
  const [arrived, start] = [
    once(printer.device, 'ticket').then(() => performance.now()),
    performance.now(),
  ];
  await postJob(port, printer.id);
  return (await arrived) - start;
}

/** From the paper's end at a virtual printer to the event at a client of `/v1/events`. */
async function timeToClient({ deployment }: Rig): Promise<number[]> {
  const { id, device } = await (await Store.open(deployment)).addPrinter({ instant: true });
  const stream = await fetch(`${deployment.api.url}/v1/events?printer=${id}&types=printer.status`, {
    headers: { authorization: `Bearer ${ADMIN_KEY}` },
  });
  const reader = stream.body?.pipeThrough(new TextDecoderStream()).getReader();
  const hear = async (text: string): Promise<void> => {
    for (let read; !(read = await reader?.read())?.value?.includes(text);) {
      if (read?.done !== false) throw new Error('The event stream ended.');
    }
  };
  const samples = [];
  while (samples.length < IDLE_SAMPLES) {
    await pause(IDLE_PAUSE_MS);
    samples.push(await timed(async () => (device.setPaper('out'), hear('media-empty'))));
    device.setPaper('ok');
    await hear('"idle"');
  }
  await reader?.cancel();
  return samples;
}

/** Tearbar and the baseline take turns, so that both meet the same machine. */
export async function measurePipeline(rig: Rig): Promise<void> {
  const both = [await startTearbar(rig), await startBaseline(rig)];
  const inTurns = async (
    turns: number,
    measure: (pipeline: Pipeline, turn: number) => Promise<number>,
  ): Promise<number[][]> => {
    const results = both.map((): number[] => []);
    for (let turn = 0; turn < turns; turn++) {
      for (const [i, pipeline] of both.entries()) results[i]?.push(await measure(pipeline, turn));
    }
    return results;
  };

  await inTurns(WARM_UP_ROUNDS, (pipeline) => flood(rig, pipeline, JOBS_A_ROUND));
  const [rate = NaN, baseRate = NaN] = (
    await inTurns(ROUNDS, (pipeline) => flood(rig, pipeline, JOBS_A_ROUND))
  ).map(median);
  report(
    rate >= baseRate,
    `jobs confirmed a second: ${rate.toFixed(0)}, baseline ${baseRate.toFixed(0)}: ${(rate / baseRate).toFixed(2)} ×, at least 1`,
  );

  const [own = [], base = []] = await inTurns(IDLE_SAMPLES, timeToPrinter);
  const spread = (values: number[]): string =>
    `${ms(median(values))} (p99 ${ms(percentile(values, 0.99))})`;
  const ratio = median(own) / median(base);
  report(
    ratio <= 2,
    `POST to the printer, idle: ${spread(own)}, baseline ${spread(base)}: ${ratio.toFixed(2)} ×, at most 2`,
  );

  const up = await timeToClient(rig);
  report(
    median(up) <= median(own),
    `paper-out to a client: ${spread(up)}: ${(median(up) / median(own)).toFixed(2)} × a job's way down, at most 1`,
  );
  const unconfirmed = await countOf(rig, `jobs WHERE state <> 'printed'`);
  if (unconfirmed > 0) throw new Error(`${unconfirmed} jobs were not confirmed.`);
}
