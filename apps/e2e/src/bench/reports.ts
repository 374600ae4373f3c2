import { type Api, until } from '../harness';
import { seedChain } from '../harness/chain';
import { median, ms, report, timed } from './report';
import { countOf, type Rig } from './rig';

/** Just over a million jobs, in the week that is reported and the one that it is compared with. */
const CHAIN = { stores: 2000, days: 14, ticketsADay: 36 };
const [SAMPLES, MOST_RATIO] = [9, 10];
const WEEK_MS = 7 * 86_400_000;

async function readAll(api: Api, path: string): Promise<void> {
  for (let cursor = ''; ;) {
    const { next } = await api.get(`${path}limit=1000${cursor}`);
    if (next === null) return;
    cursor = `&cursor=${next}`;
  }
}

/** Each sample's week ends at another time of day, since the ends decide how many totals are read. */
function weekOf(sample: number): string {
  const end = Date.now() - (sample / SAMPLES) * 86_400_000;
  return `since=${new Date(end - WEEK_MS).toISOString()}&until=${new Date(end).toISOString()}`;
}

/** A week's report and the list of printers take turns, a page of each and then all of each. */
export async function measureReports(rig: Rig): Promise<void> {
  const { deployment, sql } = rig;
  const { api } = deployment;
  await seedChain(deployment, CHAIN);
  const totalled = async (): Promise<boolean> =>
    (await countOf(rig, '(SELECT FROM ticket_endings ORDER BY id DESC LIMIT 1) newest')) === 0;
  await until('the tracker has totalled the jobs', totalled, 600_000);
  await sql.query('VACUUM ANALYZE');
  await sql.query('CHECKPOINT');

  type Request = (week: string) => Promise<unknown>;
  const allPrinters: Request = () => readAll(api, '/v1/printers?');
  const pairs: Record<string, [report: Request, printers: Request]> = {
    'the first page': [
      (week) => api.get(`/v1/stats/stores?${week}`),
      () => api.get('/v1/printers'),
    ],
    'all stores': [(week) => readAll(api, `/v1/stats/stores?${week}&`), allPrinters],
    'all stores, ranked, as CSV': [
      (week) => api.get(`/v1/stats/stores?${week}&format=csv`),
      allPrinters,
    ],
    'all printers': [(week) => readAll(api, `/v1/stats/printers?${week}&`), allPrinters],
  };
  for (const [name, [ofReport, ofPrinters]] of Object.entries(pairs)) {
    const [reports, lists]: [number[], number[]] = [[], []];
    for (let i = 0; i < SAMPLES; i++) {
      reports.push(await timed(() => ofReport(weekOf(i))));
      lists.push(await timed(() => ofPrinters(weekOf(i))));
    }
    const ratio = median(reports) / median(lists);
    report(
      ratio <= MOST_RATIO,
      `a week's report, ${name}: ${ms(median(reports))}, listing printers ${ms(median(lists))}: ${ratio.toFixed(2)} ×, at most ${MOST_RATIO}`,
    );
  }
}
