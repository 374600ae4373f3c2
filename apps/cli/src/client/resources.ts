import type { paths } from '@tearbar/client';
import { asBoolean, asList, asNumber } from './flags';
import type { Columns } from './output';

/** A flag, named like its field in the API, with its help and the reader of its value. */
export type Flag = [flag: string, help: string, read?: (text: string) => unknown];

/** A list in the API, and what can be done to its items. */
export interface Resource {
  name: string;
  summary: string;
  route: keyof paths;
  columns: Columns;
  filters?: Flag[];
  /** Its items cannot be read singly. */
  listOnly?: boolean;
  /** Without a `--limit`, all are listed. */
  defaultLimit?: number;
  /** The events of `--watch`. */
  events?: string[];
  /** What `create` and `change` take. `fixed` is for `create` alone. */
  fields?: Flag[];
  fixed?: Flag[];
  /** Each is a POST to that name under an item: its help, and the flags of its body if it has one. */
  actions?: Record<string, string | [help: string, ...body: Flag[]]>;
  /** The columns of the verb that lists what was sent to an item. */
  deliveries?: Columns;
}

/** For a field that may be null. */
const orEmpty =
  (read: (text: string) => unknown) =>
  (text: string): unknown =>
    text && read(text);

const id: Flag = ['--id <id>', 'its id, if you choose one'];
const name: Flag = ['--name <name>', 'its name, for people'];
const inStore: Flag = ['--store <id>', 'only in this store'];
const ofPrinter: Flag = ['--printer <id>', 'only of this printer'];
const inState: Flag = ['--state <state>', 'only in this state'];

export const resources: Resource[] = [
  {
    name: 'printers',
    summary: 'list, watch and manage printers',
    route: '/v1/printers',
    columns: {
      ID: 'id',
      STORE: 'store',
      NAME: 'name',
      PROFILE: 'profile',
      STATE: 'status.state',
      REASONS: 'status.reasons',
    },
    filters: [
      inStore,
      inState,
      ['--reason <reason>', 'only with this reason, such as media-empty'],
    ],
    events: ['printer.*'],
    fixed: [id, ['--store <id>', 'its store, if it polls and so has no agent']],
    fields: [
      name,
      ['--agent <id>', 'the agent that drives it'],
      ['--profile <id>', 'its model'],
      ['--connection <address>', 'such as tcp://192.168.1.50:9100, cloudprnt: or sdp:'],
      ['--shared <true|false>', 'whether a till prints on it too, over TCP', asBoolean],
      ['--on-unconfirmed <leave|reprint>', 'what to do when a ticket may not have printed'],
      ['--backup <id>', 'the printer that takes over'],
      ['--failover-after <seconds>', 'when the backup takes over', asNumber],
      ['--redirect <id>', 'the printer that gets its jobs instead'],
      ['--paused <true|false>', 'whether its jobs wait', asBoolean],
    ],
    actions: { 'poll-url': 'replace the URL of a printer that polls' },
  },
  {
    name: 'jobs',
    summary: 'list, watch, cancel, move and reprint jobs',
    route: '/v1/jobs',
    columns: {
      ID: 'id',
      CREATED: 'createdAt',
      PRINTER: 'printer',
      STATE: 'state',
      REASONS: 'reasons',
    },
    filters: [
      inStore,
      ofPrinter,
      inState,
      ['--lost <true|false>', 'only lost tickets that nobody has dealt with'],
    ],
    defaultLimit: 20,
    events: ['job.*'],
    actions: {
      cancel: 'cancel a job that has not started',
      move: ['move an unfinished job, even one that has started', ['--printer <id>', 'where to']],
      reprint: 'print a job again, marked REPRINT',
      acknowledge: 'note that someone has dealt with a job',
    },
  },
  {
    name: 'orders',
    summary: 'list, watch, void and reprint orders',
    route: '/v1/orders',
    columns: { ID: 'id', CREATED: 'createdAt', STORE: 'store', NUMBER: 'number', STATE: 'state' },
    filters: [inStore, inState, ['--number <number>', 'only with this number']],
    defaultLimit: 20,
    events: ['order.*'],
    actions: {
      void: 'void an order, and tell its stations',
      reprint: 'print an order again as it now is',
    },
  },
  {
    name: 'alerts',
    summary: 'list, watch, take on and snooze alerts',
    route: '/v1/alerts',
    columns: {
      ID: 'id',
      FIRED: 'firedAt',
      STATE: 'state',
      'TAKEN BY': 'takenBy',
      MESSAGE: 'message',
    },
    filters: [
      inStore,
      ofPrinter,
      inState,
      ['--type <type>', 'only of this type, such as ticket-lost'],
    ],
    defaultLimit: 20,
    events: ['alert.*'],
    actions: {
      take: 'take an alert on',
      release: 'hand an alert back',
      snooze: [
        'keep an alert out of the channels for a while',
        ['--seconds <number>', 'an hour by default; 0 ends a snooze', asNumber],
      ],
      dismiss: 'dismiss lost tickets, a template fault or refused orders',
    },
  },
  {
    name: 'channels',
    summary: 'manage how alerts reach people: mail, Slack, Teams or a printer',
    route: '/v1/channels',
    columns: { ID: 'id', TYPE: 'type', TO: 'to', ENABLED: 'enabled', FAILING: 'failing' },
    fixed: [['--type <type>', 'email, slack, teams or printer']],
    fields: [
      ['--to <recipient>', "an address, a URL, a printer's id, or @store"],
      ['--description <text>', 'what it is for'],
      ['--types <list>', 'the only types of alert, such as paper-out,ticket-lost', asList],
      ['--stores <list>', 'stores that it hears of', asList],
      ['--tags <list>', 'tags of stores that it hears of', asList],
      ['--enabled <true|false>', 'whether it gets alerts', asBoolean],
    ],
    actions: {
      test: ['send a test message', ['--store <id>', 'for @store, the store to try']],
      replay: 'send again what has failed',
    },
    deliveries: {
      SENT: 'createdAt',
      STATE: 'state',
      SUBJECT: 'subject',
      'FIRST ERROR': 'attempts.0.error',
    },
  },
  {
    name: 'paper',
    summary: "list printers' paper, with what runs out soonest first",
    route: '/v1/paper',
    columns: { PRINTER: 'printer', 'RUNS OUT': 'runsOutAt', PAPER: 'message' },
    filters: [inStore, ['--within <seconds>', 'only what runs out by then', asNumber]],
    listOnly: true,
  },
  {
    name: 'stores',
    summary: 'manage stores',
    route: '/v1/stores',
    columns: { ID: 'id', NAME: 'name', TIMEZONE: 'timezone', TAGS: 'tags' },
    filters: [['--tag <tag>', 'only with this tag']],
    fixed: [id],
    fields: [
      name,
      ['--timezone <zone>', 'such as Europe/Paris'],
      ['--locale <locale>', 'such as fr-FR'],
      ['--currency <code>', 'such as EUR'],
      ['--tags <list>', 'with commas', asList],
      ['--default-station <name>', 'where items go that match no station'],
    ],
  },
  {
    name: 'agents',
    summary: 'manage agents, and make their tokens',
    route: '/v1/agents',
    columns: {
      ID: 'id',
      STORE: 'store',
      STATE: 'status.state',
      VERSION: 'version',
      SEEN: 'seenAt',
    },
    filters: [inStore],
    events: ['agent.*'],
    fixed: [id, ['--store <id>', 'its store']],
    fields: [name],
    actions: { token: "revoke an agent's login, and make a token for its replacement" },
  },
  {
    name: 'keys',
    summary: 'make and manage API keys',
    route: '/v1/keys',
    columns: { ID: 'id', NAME: 'name', SCOPES: 'scopes', STORES: 'stores' },
    fields: [
      name,
      ['--scopes <list>', 'of print, read and admin, with commas', asList],
      ['--stores <list>', 'the only stores that it sees', orEmpty(asList)],
      ['--tags <list>', 'also the stores that have one of these', orEmpty(asList)],
      ['--origins <list>', 'the web pages that may use it: https://pos.example.com', asList],
      ['--own-jobs-only <true|false>', 'whether it sees only what it posted', asBoolean],
      ['--allow-raw <true|false>', 'whether it may print raw bytes', asBoolean],
      ['--allow-drawer <true|false>', 'whether it may open the drawer', asBoolean],
      ['--rate-limit <number>', 'requests a minute', orEmpty(asNumber)],
      ['--expires-at <time>', 'such as 2030-01-01T00:00:00Z'],
    ],
    actions: { secret: "replace a key's secret" },
  },
  {
    name: 'users',
    summary: 'invite and manage users',
    route: '/v1/users',
    columns: { ID: 'id', EMAIL: 'email', ROLE: 'role', STORES: 'stores', TAGS: 'tags' },
    fields: [
      ['--email <address>', 'what they sign in with'],
      name,
      ['--role <role>', 'admin, operator, manager or viewer'],
      ['--stores <list>', 'the only stores that they see', orEmpty(asList)],
      ['--tags <list>', 'also the stores that have one of these', orEmpty(asList)],
    ],
    actions: { invitation: 'make a new link, to invite again or to reset a password' },
  },
  {
    name: 'webhooks',
    summary: 'manage webhooks',
    route: '/v1/webhooks',
    columns: { ID: 'id', URL: 'url', TYPES: 'types', ENABLED: 'enabled' },
    fields: [
      ['--url <url>', 'where events are posted'],
      ['--description <text>', 'what it is for'],
      ['--types <list>', 'such as job.failed,alert.*', asList],
      ['--stores <list>', 'the only stores that it hears of', asList],
      ['--enabled <true|false>', 'whether it gets events', asBoolean],
    ],
    actions: {
      test: 'send a test event',
      replay: 'send again what has failed',
      secret: "replace a webhook's secret",
    },
    deliveries: { SENT: 'createdAt', STATE: 'state', EVENT: 'event.type', ID: 'id' },
  },
];
