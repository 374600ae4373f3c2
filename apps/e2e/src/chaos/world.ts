import { type Program, sparePort } from '@tearbar/testing';
import { Api, ADMIN_KEY, Deployment, type Store } from '../harness';
import { Fleet, Postgres } from '../harness/fleet';
import { addStores, type ChaosPrinter } from './printers';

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
  stores: { store: Store; printers: ChaosPrinter[] }[];
  printers: ChaosPrinter[];
  agentEnv: Record<string, string>;
}

export interface WorldOptions {
  mode: Mode;
  /** Whether some printers are on pseudo-terminals, which takes socat. */
  serial: boolean;
  /** Without it the agents send more than a printer holds, so the judge must find violations. */
  pacing: boolean;
}

/** Every part as a process of its own. `embedded` is BullMQ on PostgreSQL, and Aedes. */
export async function buildWorld(
  { mode, serial, pacing }: WorldOptions,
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

  const agentEnv: World['agentEnv'] = pacing ? {} : { TEARBAR_TEST_PACING: 'off-and-lose-tickets' };
  const apis = ports.map((port) => new Api(`http://127.0.0.1:${port}`, ADMIN_KEY));
  const { stores, printers } = await addStores(deployment, serial, agentEnv, apis);
  return { deployment, postgres, fleet, roles, apis, stores, printers, agentEnv };
}
