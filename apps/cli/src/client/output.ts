/** What the client commands write for people. With `--json` they write the API's own answers. */
import type { Tearbar } from '@tearbar/client';
import { untilSignal } from '@tearbar/runtime';
import { widthOf } from '../text-width';
import type { ClientFlags } from './flags';

/** Each column's heading, and the dotted path of its field. */
export type Columns = Record<string, string>;

/** A name from the server stays text: it cannot move the cursor or turn a line around. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ');

export function writeBytes(bytes: Uint8Array | string): void {
  // A reader that has seen enough, as `head` has, is no failure.
  if (process.stdout.listenerCount('error', quitIfUnread) === 0)
    process.stdout.on('error', quitIfUnread);
  process.stdout.write(bytes);
}

export const write = (line: string): void => writeBytes(`${line}\n`);

function quitIfUnread(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
}

export const writeJson = (value: unknown): void => write(JSON.stringify(value, null, 2));

function textOf(value: unknown): string {
  if (Array.isArray(value) && value.every((each) => typeof each === 'string'))
    return printable(value.join(',')) || '-';
  return printable(value instanceof Object ? JSON.stringify(value) : String(value ?? '-'));
}

function aligned(rows: string[][]): string {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, widthOf(cell))));
  return rows
    .map((row) =>
      row
        .map((cell, i) => cell + ' '.repeat((widths[i] ?? 0) - widthOf(cell)))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function writeTable(items: unknown[], columns: Columns): void {
  const at = (item: unknown, path: string): unknown =>
    path.split('.').reduce((value, name) => (Object(value) as Record<string, unknown>)[name], item);
  const rows = items.map((item) => Object.values(columns).map((path) => textOf(at(item, path))));
  write(aligned([Object.keys(columns), ...rows]));
}

export function writeRecord(record: unknown, { json }: ClientFlags): void {
  if (json) writeJson(record ?? null);
  else if (record)
    write(aligned(Object.entries(record).map(([name, value]) => [name, textOf(value)])));
}

export interface EventFilter {
  types?: string[];
  store?: string;
  printer?: string;
  after?: string;
}

/** Writes a line for each event until Ctrl-C. `first` runs once no later event can be missed. */
export async function watch(
  client: Tearbar,
  filter: EventFilter,
  { json }: ClientFlags,
  first?: () => Promise<void>,
): Promise<void> {
  const stop = new AbortController();
  void untilSignal().then(() => stop.abort());
  let state: 'starting' | 'open' | 'lost' = 'starting';
  const events = client.events({
    ...filter,
    signal: stop.signal,
    onOpen: async () => {
      if (state === 'starting') await first?.();
      console.error(state === 'starting' ? 'Watching. Ctrl-C ends it.' : 'Connected again.');
      state = 'open';
    },
    onError: (error) => {
      if (state === 'starting') throw error;
      if (state === 'open') console.error(`${printable(error.message)} Trying again.`);
      state = 'lost';
    },
  });
  for await (const event of events) {
    const { at, type, store, data } = event;
    const status = type === 'printer.status' && data.state;
    const words = [
      at,
      type,
      store,
      data.printer ?? data.agent,
      data.job ?? data.number,
      status,
      data.reasons?.join(','),
      data.message,
    ];
    write(json ? JSON.stringify(event) : printable(words.filter(Boolean).join('  ')));
  }
}
