import type { Tearbar } from '@tearbar/client';
import { Command } from 'commander';
import { clientCommand, connect } from './connection';
import { asNumber, type ClientFlags } from './flags';
import { type Columns, watch, write, writeJson, writeRecord, writeTable } from './output';
import type { Flag, Resource } from './resources';

const LARGEST_PAGE = 1000;

type Flags = ClientFlags & Record<string, unknown>;

interface ListFlags extends ClientFlags {
  limit?: number;
  cursor?: string;
  watch?: boolean;
  store?: string;
  printer?: string;
}

/** `tearbar printers`, and its like. Without a verb, it lists. */
export function resourceCommand(resource: Resource): Command {
  const { name, summary, route, fields, fixed = [], actions = {} } = resource;
  const parent = new Command(name)
    .description(summary)
    .addCommand(listCommand(resource), { isDefault: true })
    .addHelpText('after', `\nFor the options of the list: tearbar ${name} list --help`);
  const onItem = (verb: string, help: string, method: string, path = '', taken?: Flag[]): void => {
    const command = withFlags(verb, help, taken).argument('<id>');
    const action = async (id: string, flags: Flags): Promise<void> => {
      const body = taken && bodyOf(flags);
      if (method === 'PATCH' && Object.keys(body ?? {}).length === 0)
        throw new Error(`Say what to change: see tearbar ${name} change --help`);
      await call(flags, method, `${route}/{id}${path}`, { path: { id }, body });
    };
    parent.addCommand(clientCommand(command, action));
  };

  if (!resource.listOnly) onItem('show', 'show one', 'GET');
  if (fields) {
    parent.addCommand(
      clientCommand(withFlags('create', 'add one', [...fixed, ...fields]), (flags: Flags) =>
        call(flags, 'POST', route, { body: bodyOf(flags) }),
      ),
    );
    onItem('change', 'change one; an empty value clears a field', 'PATCH', '', fields);
    onItem('remove', 'remove one', 'DELETE');
  }
  for (const [verb, action] of Object.entries(actions)) {
    const [help, ...body] = typeof action === 'string' ? [action] : action;
    onItem(verb, help, 'POST', `/${verb}`, body.length > 0 ? body : undefined);
  }
  if (resource.deliveries) parent.addCommand(deliveriesCommand(route, resource.deliveries));
  return parent;
}

function deliveriesCommand(route: string, columns: Columns): Command {
  const command = new Command('deliveries')
    .description('list what was sent to one, newest first')
    .argument('<id>')
    .option('--limit <number>', 'at most so many', asNumber, 20);
  return clientCommand(command, async (id: string, flags: ClientFlags & { limit: number }) => {
    const path = `${route}/${encodeURIComponent(id)}/deliveries`;
    const page = await read(await connect(flags), path, {}, flags.limit);
    if (flags.json) writeJson(page);
    else writeTable(page.data, columns);
  });
}

function withFlags(name: string, help: string, flags: Flag[] = []): Command {
  const command = new Command(name).description(help);
  for (const [flag, about, read = String] of flags)
    command.option(flag, about, (text) => read(text));
  return command;
}

/** An empty value stands for null, which commander cannot hold. */
const bodyOf = ({ server, json, ...fields }: Flags): object =>
  Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [name, value === '' ? null : value]),
  );

async function call(flags: ClientFlags, ...request: Parameters<Tearbar['request']>): Promise<void> {
  writeRecord(await (await connect(flags)).request(...request), flags);
}

function listCommand({ name, route, columns, filters, defaultLimit, events }: Resource): Command {
  const command = withFlags('list', `list ${name} (the default)`, filters)
    .option('--limit <number>', 'at most so many', asNumber, defaultLimit)
    .option('--cursor <next>', 'go on where an earlier list stopped');
  if (events) command.option('--watch', 'then write each change as it happens');

  // As the default, it gets whatever is no verb.
  command.allowExcessArguments();

  return clientCommand(command, async (flags: ListFlags) => {
    const [stray] = command.args;
    if (stray !== undefined)
      throw new Error(`"${stray}" is out of place. A verb comes first: see tearbar ${name} --help`);
    const { server, json, watch: watching, limit = Infinity, cursor, ...query } = flags;
    const client = await connect(flags);
    const list = async (): Promise<void> => {
      const page = await read(client, route, query, limit, cursor);
      if (json) return watching ? write(JSON.stringify(page)) : writeJson(page);
      writeTable(page.data, columns);
      if (page.next && !watching) console.error(`There are more: add --cursor ${page.next}`);
    };
    const { store, printer } = query;
    await (watching ? watch(client, { types: events, store, printer }, flags, list) : list());
  });
}

interface Page {
  data: unknown[];
  next?: string | null;
}

async function read(
  client: Tearbar,
  route: string,
  filters: object,
  most: number,
  cursor?: string,
): Promise<Page> {
  const all: Page = { data: [], next: cursor };
  do {
    const query = {
      ...filters,
      cursor: all.next,
      limit: Math.min(LARGEST_PAGE, most - all.data.length),
    };
    const { data, next } = (await client.request('GET', route, { query })) as Page;
    all.data.push(...data);
    all.next = next;
  } while (all.next && all.data.length < most);
  return all;
}
