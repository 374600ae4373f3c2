import { ALERT_TYPES } from '../alerts/words';
import type { Agent, Alert, Printer, Queue, Store } from '../api/types';
import { type ConditionKind, en, type Words } from '../language/en';
import { type Condition, condition, conditionOf, STORE_OFFLINE } from '../printers/condition';
import { count } from '../ui/format';
import { withQuery } from '../ui/links';

/** A ticket that has waited this long at a printer with no fault is stuck. */
const STUCK_MS = 120_000;

export interface Fleet {
  stores: Store[];
  agents: Agent[];
  printers: Printer[];
  queues: Queue[];

  /** Those that are firing. */
  alerts: Alert[];
}

/** One thing for one person to go and mend. */
export interface Trouble extends Condition {
  id: string;
  store: string;
  /** The id of its printer, if it is one printer's. */
  printer?: string;
  /** The printer's name, or how many are cut off. */
  subject: string;
  href: string;
  since: string;
  waiting: number;
  /** Of lost or unconfirmed tickets: how many, and the query that finds their jobs. */
  tickets?: number;
  jobs?: Record<string, string>;
}

const NOT_SET_UP = condition(
  'not-set-up',
  'warn',
  'Run the set-up command on the store’s Tearbar box.',
);
const BEING_REPLACED = condition('being-replaced', 'bad', 'Run the set-up command on the new box.');
const STUCK = condition(
  'stuck',
  'bad',
  'The printer reports no fault. Look at it, or redirect its tickets.',
);
const LOST = condition('lost', 'bad', 'Reprint what is still wanted, and acknowledge the rest.');
const UNCONFIRMED = condition(
  'unconfirmed',
  'warn',
  'Ask the store what came out, then reprint or acknowledge.',
);

const SWITCHED_OFF: ConditionKind[] = ['store-offline', 'offline', 'not-polling'];

export function labelOf(
  { kind, tickets = 0 }: Pick<Trouble, 'kind' | 'tickets'>,
  words: Words,
): string {
  return kind === 'lost' || kind === 'unconfirmed'
    ? words.problems[kind](tickets)
    : words.conditions[kind].label;
}

export function groupBy<T>(things: T[], keyOf: (thing: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const thing of things) {
    const group = groups.get(keyOf(thing));
    if (group) group.push(thing);
    else groups.set(keyOf(thing), [thing]);
  }
  return groups;
}

/** What stops printing comes first; then where most tickets wait; then the oldest. */
const byUrgency = (a: Trouble, b: Trouble): number =>
  Number(b.tone === 'bad') - Number(a.tone === 'bad') ||
  b.waiting - a.waiting ||
  Date.parse(a.since) - Date.parse(b.since);

export function troublesOf(fleet: Fleet, now: number): Trouble[] {
  const queues = new Map(fleet.queues.map((queue) => [queue.printer, queue]));
  const agents = new Map(fleet.agents.map((agent) => [agent.id, agent]));
  const mayBeClosed = closedTest(fleet);
  const names = new Map(fleet.printers.map(({ id, name }) => [id, name]));
  const troubles = [
    ...fleet.queues.flatMap((queue) => lossOf(queue, names.get(queue.printer)) ?? []),
    ...fleet.alerts.flatMap((alert) => reportedBy(alert) ?? []),
  ];

  for (const [id, printers] of groupBy(fleet.printers, ({ agent }) => agent ?? '')) {
    const agent = agents.get(id);
    const outage = agent && outageOf(agent, printers, queues);
    const found = outage
      ? [outage]
      : printers.flatMap((printer) => faultOf(printer, queues.get(printer.id), now) ?? []);
    troubles.push(...found.filter((trouble) => !mayBeClosed(trouble)));
  }
  return troubles.sort(byUrgency);
}

/** A store with opening hours may switch off for the night. The server's alerts know when. */
function closedTest({ stores, alerts }: Fleet): (trouble: Trouble) => boolean {
  const withHours = new Set(stores.filter(({ hours }) => hours).map(({ id }) => id));
  const alerted = new Set(
    alerts.filter(({ type }) => type.endsWith('offline')).map(({ store }) => store),
  );
  return ({ kind, store, waiting }) =>
    SWITCHED_OFF.includes(kind) && waiting === 0 && withHours.has(store) && !alerted.has(store);
}

/** An agent that is gone is one problem, however many printers it has. */
function outageOf(
  agent: Agent,
  printers: Printer[],
  queues: Map<string, Queue>,
): Trouble | undefined {
  const cutOff = printers.filter(({ status }) => conditionOf(status) === STORE_OFFLINE);
  const online = agent.status.state === 'online';
  if (online && cutOff.length < printers.length) return undefined;
  const unenrolled = agent.seenAt === null ? NOT_SET_UP : BEING_REPLACED;
  return {
    ...(agent.enrolled ? STORE_OFFLINE : unenrolled),
    id: `agent ${agent.id}`,
    store: agent.store,
    subject: count(printers.length, 'printer'),
    href: agent.enrolled ? `/stores/${agent.store}` : `/setup?store=${agent.store}`,
    since: (online ? cutOff[0]?.status.at : undefined) ?? agent.status.at,
    waiting: printers.reduce((sum, { id }) => sum + (queues.get(id)?.waiting ?? 0), 0),
  };
}

function faultOf(printer: Printer, queue: Queue | undefined, now: number): Trouble | undefined {
  const { id, store, name, status, paused, redirect } = printer;
  const waiting = queue?.waiting ?? 0;
  const place = {
    id: `printer ${id}`,
    store,
    printer: id,
    subject: name,
    href: `/printers/${id}`,
    waiting,
  };
  const found = conditionOf(status);

  if (found.tone === 'bad' && redirect) {
    const advice = `Its tickets go to ${redirect} for now. ${found.advice}`;
    return { ...place, ...found, tone: 'warn', advice, since: status.at };
  }
  if (found.tone === 'bad' || (paused && waiting > 0))
    return { ...place, ...found, since: status.at };

  // A printer that has just been mended needs a moment to work through its queue.
  const since = queue?.oldestWaitingAt;
  const isOld = (at: string): boolean => now - Date.parse(at) > STUCK_MS;
  const catchingUp = status.state === 'idle' && !isOld(status.at);
  return since && isOld(since) && !catchingUp ? { ...place, ...STUCK, since } : undefined;
}

/** Also for a printer that has been removed since. */
function lossOf(queue: Queue, name = queue.printer): Trouble | undefined {
  const { printer, store, lost, unconfirmed, oldestLostAt, oldestUnconfirmedAt } = queue;
  const since = oldestLostAt ?? oldestUnconfirmedAt;
  if (!since) return undefined;
  const [found, tickets] = lost > unconfirmed ? [LOST, lost] : [UNCONFIRMED, unconfirmed];
  // An action can be unconfirmed too, though it is no lost ticket.
  const jobs: Trouble['jobs'] =
    lost > 0 ? { printer, lost: 'true' } : { printer, state: 'unconfirmed', acknowledged: 'false' };
  const place = {
    id: `lost ${printer}`,
    store,
    printer,
    subject: name,
    href: withQuery('/jobs', jobs),
  };
  const label = labelOf({ kind: found.kind, tickets }, en);
  return { ...found, ...place, label, since, waiting: 0, tickets, jobs };
}

/** The troubles that only the server's alerts tell of. */
function reportedBy({ id, type, store, template, message, since }: Alert): Trouble | undefined {
  if (type !== 'template-fault' && type !== 'orders-refused') return undefined;
  const place = { store: store ?? '', subject: template ?? '', href: `/alerts?type=${type}` };
  return {
    ...ALERT_TYPES[type],
    ...place,
    kind: type,
    id: `alert ${id}`,
    advice: message,
    since,
    waiting: 0,
  };
}
