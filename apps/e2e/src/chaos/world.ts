import { sparePort } from '@tearbar/testing';
import type { Program } from '@tearbar/testing';
import { Api, ADMIN_KEY, Deployment, Store, type TestPrinter } from '../harness';
import { Fleet, Postgres } from '../harness/fleet';

export type Mode = 'embedded' | 'fleet';

/** A server process that can be killed, and started again on the same ports. */
export interface Role {
  name: string;
  process: Program;
  start(): Promise<Program>;
}

export interface World {
  deployment: Deployment;
  postgres: Postgres;
  fleet?: Fleet;
  roles: Role[];
  /** One for each replica. */
  apis: Api[];
  stores: { store: Store; printers: TestPrinter[] }[];
}

/** Each agent's printers. The first of them fails over to the next agent's last. */
const MODELS = [
  ['epson-tm-t20iii', 'wp-k617', 'se-20', 'epson-tm-t88v'],
  ['wp-k617', 'mediapos-80', 'bt-2', 'epson-tm-t20iii'],
  ['epson-tm-m30iii', 'generic-80', 'wp-k617-58', 'wp-k617'],
];
const ON_SERIAL = ['bt-2', 'wp-k617-58'];
/** Millimetres a second, as a fast real printer, so that faults hit tickets in mid-print. */
const EMULATION = { paperSpeed: 250, paperMemory: 2 ** 30 };

/** Every part as a process of its own. `embedded` is BullMQ on PostgreSQL, and Aedes. */
export async function buildWorld(
  mode: Mode,
  serial: boolean,
  built: (deployment: Deployment) => void,
): Promise<World> {
  const fleet = mode === 'fleet' ? await Fleet.start() : undefined;
  const postgres = fleet?.postgres ?? (await Postgres.start());
  const deployment = await Deployment.plan([], { DATABASE_URL: postgres.url }, fleet);
  if (!fleet) deployment.cleanup.add(() => postgres.stop());
  built(deployment);

  const ports = [deployment.port, ...(fleet ? [await sparePort()] : [])];
  const commands = ports.flatMap((port) => [
    ['api', '--no-broker', '--port', `${port}`],
    ['renderer', '--port', '0'],
    ['tracker', '--port', '0'],
  ]);
  const roles = await Promise.all(
    [...(fleet ? [] : [['broker', '--port', '0']]), ...commands].map(
      async ([name = '', ...args]) => {
        const start = (): Promise<Program> => deployment.serve(['--role', name, ...args]);
        return { name, start, process: await start() };
      },
    ),
  );

  const stores: World['stores'] = [];
  for (const models of MODELS) {
    const store = await Store.open(deployment, { beside: stores[0]?.store });
    const printers = [];
    for (const [i, profile] of models.entries()) {
      const line = serial && ON_SERIAL.includes(profile) ? 'baud=115200' : undefined;
      const fields = { onUnconfirmed: i % 2 === 0 ? 'reprint' : 'leave' };
      printers.push(await store.addPrinter({ profile, serial: line, emulate: EMULATION, fields }));
    }
    stores.push({ store, printers });
  }
  for (const [i, { printers }] of stores.entries()) {
    const backup = stores[(i + 1) % stores.length]?.printers.at(-1)?.id;
    await deployment.api.patch(`/v1/printers/${printers[0]?.id}`, { backup, failoverAfter: 1 });
  }
  const apis = ports.map((port) => new Api(`http://127.0.0.1:${port}`, ADMIN_KEY));
  return { deployment, postgres, fleet, roles, apis, stores };
}
