import { Store, unique, until } from '../harness';
import { ideographs, qrCodes } from '../harness/heavy-documents';
import { addQuickPrinters, flood, tearbarWith, timeToPrinter } from './pipeline';
import { median, ms, report } from './report';
import { countOf, postJob, type Rig } from './rig';

const [WARM_UP_JOBS, IDLE_SAMPLES] = [3000, 200];

/** Each is posted to printers of its own, all at once. */
const HEAVY: Record<string, object[]> = {
  '3,000 ideographs': [ideographs(3000)],
  '300 QR codes': [qrCodes(300)],
  '40,000 ideographs': [ideographs(40_000, 3000)],
  'six jobs of 1,000 QR codes at once': [1, 2, 3, 4, 5, 6].map((i) => qrCodes(1000, i * 1000)),
};

/** One store's slowest ticket while another's heavy jobs are accepted, compiled and sent. */
export async function measureNeighbour(rig: Rig): Promise<void> {
  const { deployment } = rig;
  const kitchen = tearbarWith(rig, await addQuickPrinters(rig, await Store.open(deployment), 10));
  const { agent } = await Store.open(deployment);
  await flood(rig, kitchen, WARM_UP_JOBS);
  const idle = [];
  while (idle.length < IDLE_SAMPLES) idle.push(await timeToPrinter(kitchen, idle.length));

  for (const [name, documents] of Object.entries(HEAVY)) {
    let done = false;
    const heavy = Promise.all(documents.map((document) => deliver(rig, agent, document))).finally(
      () => (done = true),
    );
    const samples = [];
    while (!done) samples.push(await timeToPrinter(kitchen, samples.length));
    await heavy;
    const [slowest, usual] = [Math.max(...samples), median(idle)];
    report(
      slowest <= 10 * usual,
      `a neighbour's slowest of ${samples.length} tickets during ${name}: ${ms(slowest)}, idle ${ms(usual)}: ${(slowest / usual).toFixed(1)} ×, at most 10`,
    );
  }
}

/** Until the job is on its agent's disk. The printer is paused, so that it takes no processor. */
async function deliver(rig: Rig, agent: string, document: object): Promise<void> {
  const { api, port } = rig.deployment;
  const id = unique('heavy');
  const connection = `device:///nonexistent/${id}`;
  await api.post('/v1/printers', { id, agent, profile: 'wp-k617', connection, paused: true });
  await postJob(port, id, document);
  const delivered = `jobs WHERE finished_at IS NULL AND printer_id = '${id}' AND state = 'delivered'`;
  await until(`${id} has its job`, async () => (await countOf(rig, delivered)) === 1, 300_000);
}
