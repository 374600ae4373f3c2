import type { Tearbar } from '@tearbar/client';
import { type Command, InvalidArgumentError, Option } from 'commander';

const DEFAULT_URL = 'http://127.0.0.1:8080';

export interface ClientFlags {
  url: string;
  json?: boolean;
}

/** The flags of every command that talks to a server. */
export const clientOptions = (command: Command): Command =>
  command
    .addOption(new Option('--url <url>', 'the server').env('TEARBAR_URL').default(DEFAULT_URL))
    .option('--json', "write the API's JSON");

/** The key has no flag, since other users of a machine can read a command line. */
export async function connect({ url }: ClientFlags): Promise<Tearbar> {
  const key = process.env.TEARBAR_KEY;
  if (!key) throw new Error('Set TEARBAR_KEY to an API key.');
  const { Tearbar } = await import('@tearbar/client');
  return new Tearbar({ url: url || DEFAULT_URL, key, retries: 3 });
}

/** Readers of a flag's value. The server checks the ranges. */
export function asNumber(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export function asBoolean(text: string): boolean {
  if (text !== 'true' && text !== 'false')
    throw new InvalidArgumentError('It must be true or false.');
  return text === 'true';
}

export const asList = (text: string): string[] =>
  text
    .split(',')
    .map((each) => each.trim())
    .filter(Boolean);
