/** What a webhook of PrintNode's API is sent, and what it has to answer. Pure. */
import type { PublicEvent } from '@tearbar/events';
import type { JobState } from '@tearbar/jobs';
import type { HttpAnswer, Outcome } from '@tearbar/webhooks';
import { describeStep, isChange, isReachable, stateOf } from './states';

/** A server is one account, of which each key sees its own part. */
export const ACCOUNT_ID = 1;
export const SECRET_HEADER = 'X-PrintNode-Webhook-Secret';
const STATUS_HEADER = 'X-PrintNode-Webhook-Status';

/** Keeps a body well under the 100 kB that Express takes unless it is told otherwise. */
const MESSAGES_PER_BODY = 100;

export interface PrintNodeMessage {
  type: 'print job state' | 'computer state';
  accountId: number;
  createdAt: string;
  data: object;
}

/**
 * The message for an event of a job, an agent or a printer that polls, unless PrintNode's API shows
 * no change. `id` is the subject's id in that API, and `before` the state in its previous event.
 */
export function messageOfChange(
  event: PublicEvent,
  id: number,
  before?: string,
): PrintNodeMessage | undefined {
  const { type, at, data } = event;
  const head = { accountId: ACCOUNT_ID, createdAt: at };
  if (type.startsWith('job.')) {
    const step = { state: data.state as JobState, reasons: data.reasons ?? [], at };
    if (!isChange(before as JobState | undefined, step.state)) return undefined;
    const [state, message] = [stateOf(step.state), describeStep(step)];
    const uid = `${event.subject}-${event.id}`;
    return { type: 'print job state', ...head, data: { uid, state, message, printJobId: id } };
  }

  const ofPrinter = type === 'printer.status';
  const connected = ofPrinter ? isReachable(data.state ?? 'unknown') : type === 'agent.online';
  if (ofPrinter && connected === isReachable(before ?? 'unknown')) return undefined;
  const connections = connected ? [{ computerId: id, connectionTimestamp: at }] : [];
  const state = connected ? 'connected' : 'disconnected';
  return { type: 'computer state', ...head, data: { computerId: id, state, connections } };
}

export const bodiesOf = (messages: PrintNodeMessage[]): string[] =>
  Array.from({ length: Math.ceil(messages.length / MESSAGES_PER_BODY) }, (_, i) =>
    JSON.stringify(messages.slice(i * MESSAGES_PER_BODY, (i + 1) * MESSAGES_PER_BODY)),
  );

/** A success counts only with the header, which a default page or a wrong route would not send. */
export function printNodeOutcome({ status = 0, retryAfter, headers }: HttpAnswer): Outcome {
  const acknowledged = String(headers[STATUS_HEADER.toLowerCase()]).toUpperCase() === 'OK';
  return status >= 300 || acknowledged
    ? { status, retryAfter }
    : { status, error: `The answer lacks the header "${STATUS_HEADER}: OK".` };
}
