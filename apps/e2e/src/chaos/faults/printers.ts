import { connect } from 'node:net';
import type { VirtualPrinter } from '@tearbar/emulator';
import { isStar } from '@tearbar/profiles';
import { pause } from '@tearbar/runtime';
import { until } from '../../harness';
import type { ChaosPrinter } from '../printers';
import { requestUntilAnswered } from '../requests';
import type { World } from '../world';
import { type InjectableFault, midTicket } from './injectable-fault';

/** Quicker than anyone changes a roll, or clears a jam. */
const HANDLING_MS = 1500;
/** How long a person waits for a printer to go on, before opening it again. */
const RESUME_MS = 5000;
const SELECT_DISPLAY = '\x1b=\x02';
const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"><circle cx="32" cy="32" r="30"/></svg>';

type Step = (printer: ChaosPrinter, world: World) => unknown;

interface Kind {
  name: string;
  /** Whether it can happen to this printer; by default to all. */
  on?(printer: ChaosPrinter): boolean;
  cause: Step;
  mend?: Step;
  more?(printer: ChaosPrinter): Partial<InjectableFault>;
}

async function changeRoll(device: VirtualPrinter): Promise<void> {
  if (device.sensors.paper === 'out') await pause(HANDLING_MS);
  device.setPaper('ok');
}

/** Only the agent's `DLE ENQ` ends the jam. */
async function clearJam(device: VirtualPrinter): Promise<void> {
  if (!device.sensors.cutterJammed) return device.setCutter('ok');
  let handledAt = 0;
  await until('the agent resumes a printer after a jam', async () => {
    if (!device.sensors.cutterJammed) return true;
    if (Date.now() - handledAt < RESUME_MS) return false;
    device.setCover('open');
    await pause(HANDLING_MS);
    device.setCover('closed');
    handledAt = Date.now();
    return false;
  });
}

/** What a manager does about a ticket that the end of the roll has trapped. */
async function moveTrapped({ id, device, sibling }: ChaosPrinter, { apis }: World): Promise<void> {
  const path = `/v1/jobs?printer=${id}&state=printing`;
  for (const { id: job, kind } of (await requestUntilAnswered(apis, 'GET', path)).data) {
    if (kind === 'action') continue;
    await requestUntilAnswered(apis, 'POST', `/v1/jobs/${job}/move`, { printer: sibling });
  }
  await changeRoll(device);
}

function leaveDeselected({ connection }: ChaosPrinter): void {
  const { hostname, port } = new URL(connection);
  const till = connect(Number(port), hostname).on('error', () => undefined);
  till.end(SELECT_DISPLAY).resume();
}

async function storeLogo({ id }: ChaosPrinter, { apis }: World): Promise<void> {
  const asset = await requestUntilAnswered(apis, 'POST', '/v1/assets', { data: btoa(LOGO) });
  const action = { type: 'store-logos', logos: [{ asset: asset.id }] };
  await requestUntilAnswered(apis, 'POST', `/v1/printers/${id}/actions`, action);
}

/** A raw job's reset lets some models print on past the end of the roll. */
const pastPaperEnd = ({ id, device }: ChaosPrinter): Partial<InjectableFault> => ({
  breaksRaw: device.profile.status.stopAtPaperEnd === null ? [] : [id],
});

/** Polls alone cannot show an outage that falls between two of them, and no real one is so short. */
const outage = ({ id, proof, serial }: ChaosPrinter): Partial<InjectableFault> => ({
  breaks: [id],
  ms: serial && proof === 'polls' ? [2500, 3500] : undefined,
});

const KINDS: Kind[] = [
  {
    name: 'paper',
    cause: ({ device }) => device.runOutAfter(7),
    mend: ({ device }) => changeRoll(device),
    more: pastPaperEnd,
  },
  {
    name: 'move',
    on: ({ sibling }) => sibling !== undefined,
    cause: ({ device }) => device.runOutAfter(2),
    mend: moveTrapped,
    more: pastPaperEnd,
  },
  {
    name: 'cover',
    cause: ({ device }) => device.setCover('open'),
    mend: ({ device }) => device.setCover('closed'),
  },
  {
    name: 'power',
    cause: ({ device }) => device.setPower(false),
    mend: ({ device }) => device.setPower(true),
    more: outage,
  },
  {
    name: 'cable',
    cause: ({ device }) => device.setCable(false),
    mend: ({ device }) => device.setCable(true),
    more: outage,
  },
  {
    name: 'jam',
    on: ({ resumes }) => resumes,
    cause: ({ device }) => device.jamAtNextCut(),
    mend: ({ device }) => clearJam(device),
  },
  {
    name: 'jam',
    on: ({ poller, profile }) => poller !== undefined || isStar(profile),
    cause: ({ device }) => device.jamAtNextCut(),
    mend: ({ device }) => device.setCutter('ok'),
  },
  {
    name: 'stall',
    on: ({ serial, connection }) => !serial && connection.startsWith('tcp:'),
    cause: ({ device }) => device.setStalled(true),
    mend: ({ device }) => device.setStalled(false),
    more: () => ({ ms: [1000, 9000] }),
  },
  { name: 'till', on: ({ shared }) => shared, cause: leaveDeselected },
  {
    name: 'logo',
    on: ({ profile, device, poller }) =>
      !poller && profile.storedLogos !== null && device.profile.storedLogos !== null,
    cause: storeLogo,
  },
];

/** What goes wrong at a printer, and what people and tills do to it. */
export const printerFaults = (world: World): InjectableFault[] =>
  world.printers.flatMap((printer) =>
    KINDS.filter(({ on }) => on?.(printer) ?? true).map(({ name, cause, mend, more }) => ({
      name,
      target: printer.device,
      printer: printer.id,
      cause: () => midTicket([printer.device]).then(() => cause(printer, world)),
      mend: () => mend?.(printer, world),
      ...more?.(printer),
    })),
  );
