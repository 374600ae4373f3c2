import { ALERT_TYPES } from '../alerts/words';
import type { Agent, Alert, Printer, Queue, Store } from '../api/types';
import { type Condition, conditionOf, STORE_OFFLINE } from '../printers/condition';
import { count } from '../ui/format';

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
  /** The printer, or how many are cut off. */
  subject: string;
  href: string;
  since: string;
  waiting: number;
}

const NOT_SET_UP: Condition = {
  tone: 'warn',
  label: 'Not set up',
  advice: 'Run the set-up command on the store’s Tearbar box.',
};
const BEING_REPLACED: Condition = {
  tone: 'bad',
  label: 'Box being replaced',
  advice: 'Run the set-up command on the new box.',
};
const STUCK: Condition = {
  tone: 'bad',
  label: 'Tickets stuck',
  advice: 'The printer reports no fault. Look at it, or redirect its tickets.',
};

function groupBy<T>(things: T[], keyOf: (thing: T) => string): Map<string, T[]> {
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
  return ({ label, store, waiting }) =>
    /offline$/i.test(label) && waiting === 0 && withHours.has(store) && !alerted.has(store);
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
  const place = { id: `printer ${id}`, store, subject: name, href: `/printers/${id}`, waiting };
  const condition = conditionOf(status);

  if (condition.tone === 'bad' && redirect) {
    const advice = `Its tickets go to ${redirect} for now. ${condition.advice}`;
    return { ...place, ...condition, tone: 'warn', advice, since: status.at };
  }
  if (condition.tone === 'bad' || (paused && waiting > 0))
    return { ...place, ...condition, since: status.at };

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
  const condition: Condition =
    lost > unconfirmed
      ? {
          tone: 'bad',
          label: count(lost, 'lost ticket'),
          advice: 'Reprint what is still wanted, and acknowledge the rest.',
        }
      : {
          tone: 'warn',
          label: count(unconfirmed, 'unconfirmed ticket'),
          advice: 'Ask the store what came out, then reprint or acknowledge.',
        };
  // An action can be unconfirmed too, though it is no lost ticket.
  const filter = lost > 0 ? 'lost=true' : 'state=unconfirmed&acknowledged=false';
  const href = `/jobs?printer=${printer}&${filter}`;
  return { ...condition, id: `lost ${printer}`, store, subject: name, href, since, waiting: 0 };
}

/** The troubles that only the server's alerts tell of. */
function reportedBy({ id, type, store, template, message, since }: Alert): Trouble | undefined {
  if (type !== 'template-fault' && type !== 'orders-refused') return undefined;
  const place = { store: store ?? '', subject: template ?? '', href: `/alerts?type=${type}` };
  return { ...ALERT_TYPES[type], ...place, id: `alert ${id}`, advice: message, since, waiting: 0 };
}
