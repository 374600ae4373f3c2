import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { messageOf, pause } from '@tearbar/runtime';
import { ms, percentile, report, timed } from './report';
import { countOf, type Rig } from './rig';

const PRINTERS = 2000;
const INTERVAL_MS = 5000;
/** In the first polls, each printer comes online and has its interval measured. */
const WARM_UP_MS = 30_000;
const MEASURED_MS = 60_000;
/** PostgreSQL's counters run this far behind. */
const STATISTICS_LAG_MS = 11_000;
const MOST_ROWS_A_POLL = 0.01;
const TICKS_A_SECOND = 100;

const KINDS = [
  {
    row: 'star-mc-print3,cloudprnt:',
    body: JSON.stringify({
      statusCode: '200%20OK',
      status: '23 6 0 0 0 0 0 0 0 ',
      printerMAC: '00:11:62:00:00:01',
    }),
  },
  { row: 'epson-tm-t20iii,sdp:', body: 'ConnectionType=GetRequest&ID=' },
] as const;
const kindOf = (n: number): (typeof KINDS)[number] => KINDS[n % 2 ? 1 : 0];

const WRITTEN = `
  SELECT sum(n_tup_ins + n_tup_upd + n_tup_del)::float8 AS rows, (pg_current_wal_lsn() - '0/0')::float8 AS wal
  FROM pg_stat_user_tables`;
const BACKENDS = 'SELECT pid FROM pg_stat_activity';

/** With a new connection each time, which is the most that a printer can cost. */
function poll(url: string, body: string): Promise<void> {
  return new Promise((resolve, reject) => {
    request(url, { method: 'POST', agent: false }, (answer) => {
      const { statusCode } = answer;
      answer
        .resume()
        .on('end', () =>
          statusCode === 200 ? resolve() : reject(new Error(`HTTP ${statusCode}`)),
        );
    })
      .on('error', reject)
      .end(body);
  });
}

/** Nothing for a process that has ended. */
function cpuSecondsOf(pid: number): number {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /, '')
      .split(' ');
    return (Number(fields[11]) + Number(fields[12])) / TICKS_A_SECOND;
  } catch {
    return NaN;
  }
}

interface Usage {
  rows: number;
  walBytes: number;
  serverCores: number;
  databaseCores: number;
}

/** What the server and PostgreSQL use in `windowMs`. Rows and bytes are by the second. */
async function usageOver({ sql, deployment }: Rig, windowMs: number): Promise<Usage> {
  const read = async (): Promise<{ rows: number; wal: number }> =>
    (await sql.query<{ rows: number; wal: number }>(WRITTEN)).rows[0] ?? { rows: NaN, wal: NaN };
  const backends = async (): Promise<number[]> =>
    (await sql.query<{ pid: number }>(BACKENDS)).rows.map(({ pid }) => pid);
  const { pid: server } = deployment.server;
  const before = await read();
  const cpuBefore = new Map([server, ...(await backends())].map((pid) => [pid, cpuSecondsOf(pid)]));
  await pause(windowMs);
  const [after, seconds] = [await read(), windowMs / 1000];
  const coresOf = (pid: number): number =>
    (cpuSecondsOf(pid) - (cpuBefore.get(pid) ?? 0) || 0) / seconds;
  return {
    rows: (after.rows - before.rows) / seconds,
    walBytes: (after.wal - before.wal) / seconds,
    serverCores: coresOf(server),
    databaseCores: (await backends()).reduce((sum, pid) => sum + coresOf(pid), 0),
  };
}

const inWords = ({ rows, walBytes, serverCores, databaseCores }: Usage): string =>
  `${rows.toFixed(1)} rows and ${(walBytes / 1000).toFixed(1)} kB of WAL a second, ` +
  `server ${serverCores.toFixed(2)} cores, PostgreSQL ${databaseCores.toFixed(2)}`;

/** Printers of both protocols poll with nothing to print, against the same server before they start. */
export async function measurePolling(rig: Rig): Promise<void> {
  const rows = Array.from({ length: PRINTERS }, (_, n) => `s${n >> 2},p${n},${kindOf(n).row}`);
  const csv = ['store,printer,profile,connection', ...rows].join('\n');
  const imported = (await rig.deployment.api.post('/v1/import', csv)) as {
    pollUrls: { pollUrl: string }[];
  };
  await pause(STATISTICS_LAG_MS);
  const quiet = await usageOver(rig, MEASURED_MS / 4);

  let times: number[] = [];
  const failures: string[] = [];
  const fail = (error: unknown): number => failures.push(messageOf(error));
  const stop = new AbortController();
  const start = performance.now();
  const printers = imported.pollUrls.map(async ({ pollUrl }, n) => {
    for (let due = start + (n * INTERVAL_MS) / PRINTERS; !stop.signal.aborted; due += INTERVAL_MS) {
      await pause(Math.max(0, due - performance.now()));
      const took = await timed(() => poll(pollUrl, kindOf(n).body).catch(fail));
      times.push(took);
    }
  });
  await pause(WARM_UP_MS);
  times = [];
  const polling = await usageOver(rig, MEASURED_MS);
  const measured = [...times];
  stop.abort();
  await Promise.all(printers);

  const perSecond = measured.length / (MEASURED_MS / 1000);
  const idle = await countOf(rig, `printers WHERE state = 'idle'`);
  const drops = await countOf(
    rig,
    `events WHERE type = 'printer.status' AND data ->> 'state' = 'offline'`,
  );
  report(
    idle === PRINTERS && drops + failures.length === 0,
    `${PRINTERS} printers polling every ${INTERVAL_MS / 1000} s: ${perSecond.toFixed(0)} polls a second, ` +
      `median ${ms(percentile(measured, 0.5))}, 99% within ${ms(percentile(measured, 0.99))}; ` +
      `${drops} taken for offline, ${[`${failures.length} failed`, ...new Set(failures)].join('; ')}`,
  );
  report(
    polling.rows / perSecond <= MOST_ROWS_A_POLL,
    `${(polling.rows / perSecond).toFixed(4)} rows written for each idle poll, at most ${MOST_ROWS_A_POLL}: ` +
      `${inWords(polling)}; with no polls, ${inWords(quiet)}`,
  );
}
