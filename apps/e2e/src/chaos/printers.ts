import { compile } from '@tearbar/compiler';
import { habits, type HabitSetName, type Poller, preview } from '@tearbar/emulator';
import { findProfile, isStar, type Profile } from '@tearbar/profiles';
import {
  addPollingPrinter,
  type Api,
  type Deployment,
  openLine,
  Store,
  type TestPrinter,
  ticket,
} from '../harness';
import type { PollingChoices } from '../harness/polling-printer';
import type { PrinterChoices } from '../harness/store';

interface Choice extends Pick<PrinterChoices, 'model' | 'serial' | 'tcp' | 'deviceFile'> {
  profile: string;
  /** Beside `harsh`, which all have. */
  habits?: HabitSetName[];
  /** The best that it gives. By default it confirms each ticket. */
  proof?: 'polls' | 'none';
  shared?: boolean;
  /** It fails over to the next agent's last printer. */
  failsOver?: boolean;
}

export interface ChaosPrinter extends TestPrinter {
  description: string;
  /** The one that the user picked. */
  profile: Profile;
  proof: 'confirmation' | 'polls' | 'none';
  /** Its bytes go over a serial line, which has no connection that an outage would break. */
  serial: boolean;
  shared: boolean;
  /** `DLE ENQ` reaches it in a jam, and it obeys. */
  resumes: boolean;
  /** Its part of the jobs. */
  share: number;
  /** Another printer of its profile, to which jobs are moved. */
  sibling?: string;
  /** Set if it has no agent, and fetches its jobs. */
  poller?: Poller;
}

const EPSON = 'epson-tm-t20iii';
const flow = (name: string): string => `baud=115200&flow=${name}`;

/** Each agent's printers. Every other one asks for a marked copy of what may not have printed. */
export const PRINTERS: Choice[][] = [
  [
    { profile: EPSON, failsOver: true },
    { profile: 'wp-k617', serial: flow('none') },
    { profile: 'se-20', habits: ['slow'] },
    { profile: 'epson-tm-t88v', habits: ['wifi'] },
    { profile: 'generic-80', habits: ['mute', 'cheap', 'deselected'], proof: 'none', shared: true },
    { profile: EPSON, habits: ['clone'], failsOver: true },
    { profile: 'star-tsp143iii', failsOver: true },
    { profile: 'star-mc-print3' },
    { profile: EPSON },
  ],
  [
    { profile: 'wp-k617', failsOver: true },
    { profile: 'mediapos-80', serial: flow('none'), proof: 'polls' },
    { profile: 'bt-2', serial: flow('none') },
    { profile: EPSON, serial: flow('rtscts') },
    { profile: 'generic-80', model: EPSON, habits: ['deselected'], shared: true },
    { profile: EPSON, habits: ['polls-only'], proof: 'polls' },
    { profile: 'star-mc-print2', serial: flow('none') },
    { profile: 'star-tsp143iii', deviceFile: true },
    { profile: EPSON, serial: flow('none') },
  ],
  [
    { profile: 'generic-58', serial: flow('none'), habits: ['mute', 'cheap'], proof: 'none' },
    { profile: 'epson-tm-m30iii', failsOver: true },
    { profile: 'wp-k617-58', tcp: 'baud=38400', habits: ['serial-adapter'] },
    { profile: EPSON, serial: flow('xonxoff') },
    { profile: 'epson-tm-t88v', deviceFile: true },
    { profile: 'epson-tm-l90', habits: ['labels'] },
    { profile: 'epson-tm-u220', habits: ['small-buffer'] },
    { profile: 'wp-k617' },
  ],
];

/** Those with no agent, in the same store. The first fails over to an agent's printer, and the last is the backup of one. */
const POLLING: PollingChoices[] = [
  { profile: 'star-mc-print3' },
  { profile: 'star-tsp650ii' },
  { profile: 'star-mc-print3', poll: { fetchesTwice: false } },
  { profile: EPSON, connection: 'sdp:?version=1.00', poll: { version: '1.00' } },
  { profile: EPSON, connection: 'sdp:?version=3.00' },
  { profile: EPSON, poll: { version: '2.00', statusNotices: true } },
];

/** As fast as a good real printer, so that the run is short and faults still hit mid-ticket. */
const SPEED = { paperSpeed: 250, cutMs: 50 };

/** A process loads fonts for its first Star ticket. During the run, that would stall every printer. */
async function warmUp(): Promise<void> {
  const profile = findProfile('star-mc-print3') as Profile;
  await preview((await compile(ticket('first'), { profile })).bytes, profile);
}

/** Starts the agents of one store, each with its printers, and the printers that poll. */
export async function addStores(
  deployment: Deployment,
  withSerial: boolean,
  env: Record<string, string>,
  apis: Api[],
): Promise<{ stores: { store: Store; printers: ChaosPrinter[] }[]; printers: ChaosPrinter[] }> {
  const open = async (beside?: Store): Promise<Store> => {
    const line = await openLine(deployment, 'mqtt', deployment.internet.port);
    return Store.open(deployment, { beside, env, line });
  };
  await warmUp();
  const first = await open();
  const stores = await Promise.all(
    PRINTERS.map(async (choices, index) => {
      const store = index === 0 ? first : await open(first);
      const adding = choices.map((choice, i) => {
        const onTcp = { ...choice, serial: undefined, deviceFile: false };
        return addPrinter(store, withSerial ? choice : onTcp, i % 2 ? 'leave' : 'reprint');
      });
      return { store, printers: await Promise.all(adding) };
    }),
  );

  const polling = await Promise.all(
    POLLING.map((choices, i) => addPolling(deployment, first.id, choices, i, apis)),
  );

  const all = [...stores.flatMap(({ printers }) => printers), ...polling];
  for (const printer of all) {
    const alike = all.filter(({ profile }) => profile === printer.profile);
    const next = alike[(alike.indexOf(printer) + 1) % alike.length];
    printer.sibling = next === printer ? undefined : next?.id;
  }
  const failOver = (from?: ChaosPrinter, to?: ChaosPrinter): Promise<unknown> =>
    deployment.api.patch(`/v1/printers/${from?.id}`, { backup: to?.id, failoverAfter: 1 });
  for (const [index, { printers }] of stores.entries()) {
    const backup = stores[(index + 1) % stores.length]?.printers.at(-1);
    for (const [i, printer] of printers.entries())
      if (PRINTERS[index]?.[i]?.failsOver) await failOver(printer, backup);
  }
  await failOver(polling[0], stores[0]?.printers.at(-1));
  await failOver(stores[0]?.printers[3], polling.at(-1));
  return { stores, printers: all };
}

async function addPolling(
  deployment: Deployment,
  store: string,
  choices: PollingChoices,
  index: number,
  apis: Api[],
): Promise<ChaosPrinter> {
  const onUnconfirmed = index % 2 ? 'leave' : 'reprint';
  const printer = await addPollingPrinter(deployment, store, {
    ...choices,
    emulate: { ...habits('harsh', SPEED), paperMemory: 2 ** 30 },
    fields: { onUnconfirmed },
  });
  // As behind a load balancer, a job is offered by one replica and fetched from another.
  const { poller, device, connection } = printer;
  const { pathname } = new URL(poller.url);
  let turn = 0;
  const nextReplica = (): void => void (poller.url = apis[turn++ % apis.length]?.url + pathname);
  poller.on('poll', nextReplica).on('contact', (trouble) => trouble && nextReplica());
  return {
    ...printer,
    description: [choices.profile, connection, onUnconfirmed].join(', '),
    profile: device.profile,
    proof: 'confirmation',
    serial: false,
    shared: false,
    resumes: false,
    share: 3,
  };
}

async function addPrinter(
  store: Store,
  choice: Choice,
  onUnconfirmed: string,
): Promise<ChaosPrinter> {
  const { habits: sets = [], proof = 'confirmation', shared = false, ...wiring } = choice;
  const own = habits('harsh', SPEED, ...sets);
  const printer = await store.addPrinter({
    ...wiring,
    emulate: { ...own, paperMemory: 2 ** 30 },
    fields: { onUnconfirmed, shared },
  });
  const profile = findProfile(choice.profile) as Profile;
  const goesBusy = choice.deviceFile || (choice.serial && choice.serial !== flow('none'));
  const unheeded = [...(own.lacks ?? []), ...(own.ignores ?? [])];
  const over = choice.serial ?? (choice.deviceFile ? 'device' : 'tcp');
  return {
    ...printer,
    description: [choice.profile, over, ...sets, onUnconfirmed].join(', '),
    profile,
    proof,
    serial: Boolean(choice.serial ?? choice.tcp ?? choice.deviceFile),
    shared,
    resumes: profile.commands.includes('recover') && !unheeded.includes('recover') && !goesBusy,
    // One that cannot confirm is paced as if it were slow, and a Star's tickets are pictures.
    share: proof !== 'confirmation' || sets.includes('slow') || isStar(profile) ? 1 : 5,
  };
}
