import { readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import pg from 'pg';
import { ADMIN_KEY, Deployment, ticket } from '../harness';
import { firstRelease } from '../harness/first-release';
import { Fleet } from '../harness/fleet';

export type Mode = 'embedded' | 'fleet';

const FIRST_RELEASE_NEEDS = [`timezone = 'UTC'`, `datestyle = 'ISO'`, `intervalstyle = 'postgres'`];

/** A server with all its roles in one process, and a way into its database. */
export interface Rig {
  deployment: Deployment;
  fleet?: Fleet;
  databaseUrl: string;
  sql: pg.Client;
}

export async function withRig(
  mode: Mode,
  work: (rig: Rig) => Promise<void>,
  release?: '0.1.0',
): Promise<void> {
  const fleet = mode === 'fleet' ? await Fleet.start() : undefined;
  const deployment = await Deployment.plan([], {}, fleet);
  try {
    if (release) {
      deployment.scripts.tearbar = await firstRelease('tearbar');
      await fleet?.postgres.sql(
        FIRST_RELEASE_NEEDS.map((each) => `ALTER ROLE tearbar SET ${each}`),
      );
    }
    // Agents go straight to the broker: the tests' proxy would be measured too.
    deployment.server = await deployment.serve([
      '--public-mqtt-url',
      `mqtt://127.0.0.1:${deployment.mqttPort}`,
    ]);
    const { databaseUrl } = deployment;
    const sql = new pg.Client(databaseUrl);
    await sql.connect();
    deployment.cleanup.add(() => sql.end());
    await work({ deployment, fleet, databaseUrl, sql });
  } finally {
    await deployment.stop();
  }
}

export async function countOf({ sql }: Rig, from: string): Promise<number> {
  return Number(
    (await sql.query<{ count: string }>(`SELECT count(*) FROM ${from}`)).rows[0]?.count,
  );
}

export function residentMb(pid: number): number {
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}

const DISHES = ['Lentil soup', 'Lamb skewer', 'Falafel wrap', 'Green salad', 'Fish taco'];
/** A kitchen ticket of 32 lines. */
const KITCHEN = ticket(
  ...['TABLE 4', 'Order 311'],
  ...[...DISHES, ...DISHES].flatMap((dish, i) => [
    `${(i % 3) + 1} x ${dish}`,
    '  - no onions',
    '  - extra sauce',
  ]),
);

const connections = new Agent({ keepAlive: true });

/** Plain `http`, since `fetch` would take a good share of the cores that are being measured. */
export function postJob(port: number, printer: string, document: object = KITCHEN): Promise<void> {
  const headers = { authorization: `Bearer ${ADMIN_KEY}`, 'content-type': 'application/json' };
  return new Promise((resolve, reject) => {
    request(
      { host: '127.0.0.1', port, path: '/v1/jobs', method: 'POST', headers, agent: connections },
      (answer) => {
        const { statusCode } = answer;
        answer
          .resume()
          .on('end', () =>
            statusCode === 202 ? resolve() : reject(new Error(`HTTP ${statusCode}`)),
          );
      },
    )
      .on('error', reject)
      .end(JSON.stringify({ printer, document }));
  });
}
