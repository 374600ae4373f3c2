import { InvalidArgumentError } from 'commander';

/** The flags that every command that talks to a server has. */
export interface ClientFlags {
  server: string;
  json?: boolean;
}

// These read a flag's value. The server checks the ranges.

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
