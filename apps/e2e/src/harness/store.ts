import { join } from 'node:path';
import { habits, listen, type PrinterOptions, VirtualPrinter } from '@tearbar/emulator';
import { findProfile } from '@tearbar/profiles';
import { pause } from '@tearbar/runtime';
import { Program, serialCable, sparePort } from '@tearbar/testing';
import type { Api, Json } from './api';
import type { Deployment } from './deployment';
import { firstRelease } from './first-release';
import { bin } from './paths';
import type { StoreLine } from './lines';

let count = 0;
export const unique = (prefix: string): string => `${prefix}${++count}`;

/** A document of these lines and a cut. */
export const ticket = (...lines: string[]): { blocks: object[] } => ({
  blocks: [...lines.map((text) => ({ type: 'text', text })), { type: 'cut' }],
});

export interface StoreChoices {
  beside?: Store;
  /** More fields for `POST /v1/stores`. */
  fields?: object;
  env?: object;
  /** Runs that release's agent. See `lacksFirstRelease`. */
  release?: '0.1.0';
  /** In place of the deployment's `internet`. See `openLine`. */
  line?: StoreLine;
  /** Another Node, and the agent's script as it was installed for that one. */
  installed?: { node: string; script: string };
}

export interface PrinterChoices {
  profile?: string;
  /** The profile of what is really on the cable, if the user picked another. */
  model?: string;
  /** The query of a serial connection, such as `baud=38400`. Without it, TCP. */
  serial?: string;
  /** The query of a TCP connection. */
  tcp?: string;
  /** Puts it behind a device file, which holds the agent back as USB does. */
  deviceFile?: boolean;
  /** Habits on top of `harsh`. */
  emulate?: PrinterOptions;
  /** Leaves `harsh` out, for a test in which the paper's time would only be waited out. */
  instant?: boolean;
  idleTimeout?: number;
  /** More fields for `POST /v1/printers`. */
  fields?: object;
}

export interface TestPrinter {
  id: string;
  connection: string;
  device: VirtualPrinter;
  /** Posts a job: a document, or the lines of one, and any other fields. */
  post(document: string | object, fields?: object): Promise<Json>;
  /** The same, and waits until it is final. */
  print(document: string | object, fields?: object): Promise<Json>;
  /** The text of each ticket on its paper, without blank lines or indents. */
  tickets(): string[];
  /** Waits until the API shows this state, or this reason. */
  is(stateOrReason: string): Promise<void>;
}

/** Asks less often the longer it waits, which leaves the processor to what is waited for. */
export async function until(
  what: string,
  holds: () => boolean | Promise<boolean>,
  ms = 60_000,
): Promise<void> {
  const start = Date.now();
  while (!(await holds())) {
    const waited = Date.now() - start;
    if (waited > ms) throw new Error(`Gave up waiting until ${what}.`);
    await pause(Math.min(200, Math.max(20, waited / 25)));
  }
}

/** Each ticket that has been cut off, as one line. One that is still printing is left out. */
export const finishedTickets = ({ device }: TestPrinter): string[] =>
  device.tickets().flatMap(({ text, cut }) => (cut ? text.replace(/\s+/g, ' ').trim() : []));

/** Harsh, but as fast as the fastest real printers, unless a test asks for its model's own speed. */
export function optionsOf({ emulate, instant }: PrinterChoices): PrinterOptions {
  const speed = emulate?.paperTime ? {} : { paperSpeed: 500, cutMs: 20 };
  return { ...(instant ? {} : habits('harsh', speed)), ...emulate };
}

/** Waits until a printer that has just been added can print. */
export async function whenReady(
  api: Api,
  id: string,
  connection: string,
  device: VirtualPrinter,
): Promise<TestPrinter> {
  const post: TestPrinter['post'] = (document, more) =>
    api.post('/v1/jobs', {
      printer: id,
      ...(document instanceof Uint8Array
        ? { raw: Buffer.from(document).toString('base64') }
        : {
            document: typeof document === 'string' ? ticket(...document.split('\n')) : document,
          }),
      ...more,
    });
  const is = (wanted: string): Promise<void> =>
    until(`${id} is ${wanted}`, async () => {
      const { state, reasons } = await api.status(id);
      return state === wanted || reasons.includes(wanted);
    });
  const tickets = (): string[] =>
    device
      .tickets()
      .map(({ text }) => text.replace(/^\s+| +$/gm, '').trim())
      .filter(Boolean);
  await until(`${id} is ready`, async () => {
    const { state, reasons } = await api.status(id);
    return state === 'idle' || reasons.includes('status-unsupported');
  });
  return {
    id,
    connection,
    device,
    post,
    print: async (...job) => api.final(await post(...job)),
    tickets,
    is,
  };
}

/** A store with one agent, which is a process of its own, and virtual printers. */
export class Store {
  process!: Program;
  readonly data: string;
  /** The agent's script, from its next start. */
  script = bin('tearbar-agent');
  node = process.execPath;
  line: StoreLine | undefined;

  private constructor(
    private readonly deployment: Deployment,
    readonly id: string,
    readonly agent: string,
    readonly token: string,
  ) {
    this.data = join(deployment.folder, agent);
  }

  /** Adds a store, or with `beside` a second agent to one, and starts the agent. */
  static async open(
    deployment: Deployment,
    { beside, fields, env, release, line, installed }: StoreChoices = {},
  ): Promise<Store> {
    const { api } = deployment;
    const { id } =
      beside ?? (await api.post('/v1/stores', { id: unique('store'), name: 'Test', ...fields }));
    const agent = await api.post('/v1/agents', { id: unique('agent'), store: id });
    const store = new Store(deployment, id, agent.id, agent.token);
    store.line = line;
    if (installed) Object.assign(store, installed);
    if (release) store.script = await firstRelease('tearbar-agent');
    await store.start({ env });
    return store;
  }

  launch({ data = this.data, token = this.token, env = {} } = {}): Program {
    const server = this.line?.server ?? this.deployment.api.url;
    const args = ['--server', server, '--token', token, '--data', data];
    const options = { env, cwd: this.deployment.folder };
    const agent = new Program(this.node, [this.script, ...args], options);
    return (this.process = this.deployment.adopt(agent));
  }

  async start(options?: Parameters<Store['launch']>[0]): Promise<void> {
    await this.launch(options).says(/Connected to/);
  }

  async addPrinter(choices: PrinterChoices = {}): Promise<TestPrinter> {
    const { api } = this.deployment;
    const { profile = 'epson-tm-t20iii', model = profile, fields } = choices;
    const device = new VirtualPrinter(
      findProfile(model) ?? (await api.get(`/v1/profiles/${model}`)),
      optionsOf(choices),
    );
    const connection = await this.plugIn(device, choices);
    const { id } = await api.post('/v1/printers', {
      id: unique('printer'),
      agent: this.agent,
      profile,
      connection,
      ...fields,
    });

    return whenReady(api, id, connection, device);
  }

  private async plugIn(
    device: VirtualPrinter,
    { serial, tcp, deviceFile, idleTimeout }: PrinterChoices,
  ): Promise<string> {
    const { folder, cleanup } = this.deployment;
    if (serial === undefined && !deviceFile) {
      // A printer gives its port up while it is off, and the system would hand that to another.
      const address = `tcp://127.0.0.1:${await sparePort()}`;
      const listener = await listen(device, address, { idleTimeout });
      cleanup.add(() => listener.close());
      return tcp ? `${listener.address}?${tcp}` : listener.address;
    }
    const path = join(folder, unique('tty'));
    const cable = await serialCable(path, `${path}-printer`);
    cleanup.add(() => cable.unplug());
    const query = serial ?? 'baud=1000000&flow=rtscts';
    const listener = await listen(device, `serial://${path}-printer?${query}`);
    cleanup.add(() => listener.close());
    return deviceFile ? `device://${path}` : `serial://${path}?${serial}`;
  }
}
