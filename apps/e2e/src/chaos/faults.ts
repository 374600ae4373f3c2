import { once } from 'node:events';
import { pause } from '@tearbar/runtime';
import type { TestPrinter } from '../harness';
import type { Fault } from './judge';
import type { Random } from './random';
import type { World } from './world';

/** One thing that can go wrong, on one target. */
interface Mishap extends Partial<Pick<Fault, 'breaks' | 'breaksRaw' | 'isolates'>> {
  name: string;
  /** A target suffers one fault at a time. */
  target: unknown;
  cause(): unknown;
  mend(): unknown;
}

/** Waits a little for one of these printers to be in mid-ticket, where a fault does most harm. */
async function midTicket(devices: TestPrinter['device'][]): Promise<void> {
  const signal = AbortSignal.timeout(1500);
  await Promise.race(
    devices.map((device) => once(device, 'print', { signal }).catch(() => undefined)),
  );
}

/** Quicker than anyone changes a roll. */
const ROLL_CHANGE_MS = 1500;

async function changeRoll(device: TestPrinter['device']): Promise<void> {
  if (device.sensors.paper === 'out') await pause(ROLL_CHANGE_MS);
  device.setPaper('ok');
}

function printerMishaps({ id, device }: TestPrinter): Mishap[] {
  const on = (
    name: string,
    cause: () => void,
    mend: () => unknown,
    breaks: string[] = [],
  ): Mishap => ({
    name,
    target: device,
    cause: () => midTicket([device]).then(cause),
    mend,
    breaks,
  });
  return [
    {
      ...on(
        'paper',
        () => device.runOutAfter(7),
        () => changeRoll(device),
      ),
      // A raw job's reset lets such a model print on past the end.
      breaksRaw: device.profile.status.stopAtPaperEnd === null ? [] : [id],
    },
    on(
      'cover',
      () => device.setCover('open'),
      () => device.setCover('closed'),
    ),
    on(
      'power',
      () => device.setPower(false),
      () => device.setPower(true),
      [id],
    ),
    on(
      'cable',
      () => device.setCable(false),
      () => device.setCable(true),
      [id],
    ),
  ];
}

function mishapsOf({ deployment, postgres, fleet, roles, stores }: World): Mishap[] {
  const isolates = stores.flatMap(({ printers }) => printers.map(({ id }) => id));
  const { internet } = deployment;
  const mishaps: Mishap[] = [
    ...stores.flatMap(({ printers }) => printers.flatMap(printerMishaps)),
    ...stores.map(({ store, printers }) => {
      const ids = printers.map(({ id }) => id);
      const devices = printers.map(({ device }) => device);
      const cause = (): unknown => midTicket(devices).then(() => store.process.stop('SIGKILL'));
      return {
        name: 'agent',
        target: store,
        cause,
        mend: () => store.launch(),
        breaks: ids,
        isolates: ids,
      };
    }),
    ...roles.map((role) => ({
      name: role.name,
      target: role,
      cause: () => role.process.stop('SIGKILL'),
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
      isolates,
    },
  ];
  if (!fleet) return mishaps;
  const { redis, broker } = fleet;
  return [
    ...mishaps,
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

/** More at once would leave a small machine always restarting, and never printing. */
const MOST_AT_ONCE = 2;

/** Causes `count` faults that overlap, and mends them all. Calls `onTurn` as each one starts. */
export async function wreak(
  world: World,
  { count, intervalMs }: { count: number; intervalMs: number },
  random: Random,
  onTurn: (turn: number) => void,
): Promise<Fault[]> {
  const mishaps = mishapsOf(world);
  const kinds = [...new Set(mishaps.map(({ name }) => name))];
  // Every kind comes up once in each round, and those at the printer's end twice.
  const round = [...kinds, 'paper', 'cover', 'power', 'cable', 'agent'];
  const active = new Map<unknown, Promise<unknown>>();
  const faults: Fault[] = [];

  const suffer = async (
    { name, cause, mend, breaks = [], breaksRaw, isolates = [] }: Mishap,
    ms: number,
  ): Promise<void> => {
    const from = Date.now();
    await cause();
    await pause(ms);
    await mend();
    faults.push({ name, from, to: Date.now(), breaks, breaksRaw, isolates });
  };
  const failures: unknown[] = [];
  for (let names: string[] = [], turn = 0; turn < count && failures.length === 0; turn++) {
    if (names.length === 0) names = random.shuffled(round);
    const kind = names.pop();
    const mishap = random.pick(mishaps.filter(({ name }) => name === kind));
    while (active.size >= MOST_AT_ONCE || active.has(mishap.target))
      await Promise.race(active.values());
    onTurn(turn);
    const suffering = suffer(mishap, random.between(500, 2000)).catch((error: unknown) =>
      failures.push(error),
    );
    active.set(
      mishap.target,
      suffering.finally(() => active.delete(mishap.target)),
    );
    await pause(intervalMs);
  }
  await Promise.all(active.values());
  if (failures.length > 0) throw failures[0];
  return faults;
}
