import { isIPv6 } from 'node:net';
import { join, resolve } from 'node:path';
import { type ClientOptions, Tearbar } from '@tearbar/client';
import { idSchema } from '@tearbar/protocol';
import { createLog, messageOf, pause } from '@tearbar/runtime';
import { type Address, Listener } from './listener';
import { RemotePrinter } from './remote-printer';
import { Sender } from './sender';
import { Spool } from './spool';

const RAW_PRINTING_PORT = 9100;
const READ_SECONDS = 10;
/** At a stop, for jobs to finish arriving and to reach the server. The spool keeps the rest. */
const DRAIN_MS = 3000;

export interface BridgeOptions {
  server: ClientOptions;
  printer: string;
  listen: string;
  data: string;
}

/** Listens like a network printer until `stop`, and prints what it gets on a server's printer. */
export async function runBridge(options: BridgeOptions, stop: Promise<unknown>): Promise<void> {
  const { server, printer: id, listen, data } = options;
  const address = addressIn(listen);
  if (!idSchema.safeParse(id).success) throw new Error(`"${id}" cannot be a printer's id.`);
  const client = new Tearbar({ ...server, retries: 0, timeout: READ_SECONDS });
  const log = createLog();
  const folder = resolve(data, id);
  const spool = new Spool(folder, log);
  const running = new AbortController();
  const printer = new RemotePrinter(id, client, join(folder, 'profile.json'), running.signal, log);
  await printer.check();

  const listener = new Listener(address, spool, printer, log);
  const { host, port } = await listener.start().catch((cause: unknown) => {
    throw new Error(`Cannot listen on ${listen}: ${messageOf(cause)}.`, { cause });
  });
  console.log(`Bridge to ${id} listening on tcp://${isIPv6(host) ? `[${host}]` : host}:${port}`);
  if (!/^(127\.|::1$)/.test(host))
    log.warn('This port asks for no key: whoever can reach it can print, and open the drawer.');
  if (spool.length > 0) log.info({ jobs: spool.length }, 'Sending the jobs of an earlier run.');

  const work = Promise.all([
    printer.follow(),
    new Sender(spool, server, id, log).run(running.signal),
  ]);
  await Promise.race([stop, work]);
  const deadline = AbortSignal.timeout(DRAIN_MS);
  await listener.stop(deadline);
  while (spool.length > 0 && !deadline.aborted) await pause(20);
  running.abort();
  await work;
  const { length, inMemoryOnly: lost } = spool;
  if (length > lost) log.warn({ jobs: length - lost, folder }, 'Jobs wait for the next start.');
  if (lost > 0)
    throw new Error(`Neither the disk nor the server took ${lost} of the jobs, which are lost.`);
}

/** With no host, it is loopback. */
function addressIn(listen: string): Address {
  const parts = /^tcp:\/\/(?:([\w.-]*)|\[([\da-f:.]+)\])(?::(\d+))?\/?$/i.exec(listen);
  const [, name, ipv6, digits] = parts ?? [];
  const port = Number(digits ?? RAW_PRINTING_PORT);
  if (!parts || port > 65_535)
    throw new Error(`Cannot listen on ${listen}. An address looks like tcp://127.0.0.1:9100.`);
  return { host: name || ipv6 || '127.0.0.1', port };
}
