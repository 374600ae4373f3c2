import type { ClientOptions, Tearbar, TearbarError } from '@tearbar/client';
import { type Command, Option } from 'commander';
import type { ClientFlags } from './flags';
import { printable } from './output';

const DEFAULT_URL = 'http://127.0.0.1:8080';

export const serverOption = (): Option =>
  new Option('--server <url>', "the server's API").env('TEARBAR_URL').default(DEFAULT_URL);

/** Makes a command one that talks to a server. */
export function clientCommand<A extends unknown[]>(
  command: Command,
  action: (...args: A) => Promise<void>,
): Command {
  const own = [...command.options];
  return command
    .addOption(serverOption())
    .option('--json', "write the API's JSON")
    .action((...args: unknown[]) =>
      action(...(args as A)).catch((error: unknown) => explain(error, own)),
    );
}

/** Throws every fault of a refusal, each under the flag that caused it, if one did. */
function explain(error: unknown, options: Option[]): never {
  const { errors = [], name } = Object(error) as Partial<TearbarError>;
  if (name !== 'TearbarError' || errors.length === 0) throw error;
  const faults = errors.map(({ pointer = '', parameter, detail }) => {
    const field = (parameter ?? pointer.split('/')[1])?.replaceAll('-', '').toLowerCase();
    const flag = options.find((option) => option.attributeName().toLowerCase() === field)?.long;
    return printable([flag ?? parameter ?? pointer, detail].filter(Boolean).join(': '));
  });
  throw new Error(faults.join('\n       '), { cause: error });
}

/** The key has no flag, since other users of a machine can read a command line. */
export function serverOf({ server }: ClientFlags): ClientOptions {
  const key = process.env.TEARBAR_KEY;
  if (!key) throw new Error('Set TEARBAR_KEY to an API key.');
  return { url: server || DEFAULT_URL, key };
}

export async function connect(flags: ClientFlags): Promise<Tearbar> {
  const server = serverOf(flags);
  const { Tearbar } = await import('@tearbar/client');
  return new Tearbar({ ...server, retries: 3 });
}
