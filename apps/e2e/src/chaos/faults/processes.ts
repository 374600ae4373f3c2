import { pause } from '@tearbar/runtime';
import type { World } from '../world';
import { type InjectableFault, midTicket } from './injectable-fault';
import { jobInHand } from './polling';

/** Each program is killed, and the stores' internet is cut. */
export function processFaults(world: World): InjectableFault[] {
  const { deployment, postgres, fleet, roles, stores, agentEnv } = world;
  const isolates = world.printers.map(({ id }) => id);
  const pollers = world.printers.flatMap(({ poller }) => poller ?? []);
  // A job that was recorded as handed over is lost with the reply that held it.
  const polling = world.printers.flatMap(({ id, poller }) => (poller ? id : []));
  const { internet } = deployment;
  const faults: InjectableFault[] = [
    ...stores.map(({ store, printers }) => {
      const ids = printers.map(({ id }) => id);
      const devices = printers.map(({ device }) => device);
      const cause = (): unknown => midTicket(devices).then(() => store.process.stop('SIGKILL'));
      return {
        name: 'agent',
        target: store,
        cause,
        mend: () => store.launch({ env: agentEnv }),
        breaks: ids,
        isolates: ids,
      };
    }),
    ...roles.map((role) => ({
      name: role.name,
      target: role,
      cause: async () => {
        if (role.name === 'api') await jobInHand(pollers);
        await role.process.stop('SIGKILL');
      },
      breaks: role.name === 'api' ? polling : [],
      mend: async () => (role.process = await supervised(role.start)),
      isolates: ['broker', 'tracker'].includes(role.name) ? isolates : [],
    })),
    {
      name: 'internet',
      target: internet,
      cause: () => internet.cut(),
      mend: () => internet.mend(),
      isolates,
    },
    {
      name: 'postgres',
      target: postgres,
      cause: () => postgres.kill(),
      mend: () => postgres.start(),
      breaks: polling,
      isolates,
    },
  ];
  if (!fleet) return faults;
  const { redis, broker } = fleet;
  return [
    ...faults,
    { name: 'redis', target: redis, cause: () => redis.kill(), mend: () => redis.start() },
    { name: 'redis emptied', target: redis, cause: () => redis.empty(), mend: () => undefined },
    {
      name: 'broker',
      target: broker,
      cause: () => broker.kill(),
      mend: () => broker.start(),
      isolates,
    },
    {
      name: 'broker wiped',
      target: broker,
      cause: () => broker.wipe(),
      mend: () => broker.start(),
      isolates,
    },
  ];
}

/** A server that finds no database exits, and is started again, as systemd or Docker would. */
async function supervised<T>(start: () => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await start();
    } catch (error) {
      if (tries === 30) throw error;
      await pause(500);
    }
  }
}
