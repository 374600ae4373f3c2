import type { Queryable } from '@tearbar/database';
import type { LoggedEvent } from '@tearbar/events';
import { messageOfChange, type PrintNodeMessage } from '@tearbar/printnode';

/** The events whose subject PrintNode's API knows as a job or a computer, with the state before. */
const KNOWN = `
  SELECT e.id, known.id AS print_node_id, (
    SELECT data ->> 'state' FROM events earlier
    WHERE subject = e.subject AND id < e.id AND store_id = e.store_id
      AND split_part(type, '.', 1) = split_part(e.type, '.', 1)
    ORDER BY id DESC LIMIT 1) AS before
  FROM events e, LATERAL (
    SELECT id FROM printnode_jobs
    WHERE job_id = CASE WHEN e.type LIKE 'job.%' THEN e.subject::uuid END
    UNION ALL
    SELECT print_node_id FROM agents
    WHERE id = e.subject AND e.type IN ('agent.online', 'agent.offline')
    UNION ALL
    SELECT print_node_id FROM printers
    WHERE id = e.subject AND e.type = 'printer.status' AND agent_id IS NULL
    LIMIT 1) known
  WHERE e.id = ANY($1)`;

interface Row {
  id: number;
  printNodeId: number;
  before: string | null;
}

/** The messages that these events make in PrintNode's API, by the event's id. */
export async function printNodeMessagesOf(
  transaction: Queryable,
  events: LoggedEvent[],
): Promise<Map<number, PrintNodeMessage>> {
  const byId = new Map(events.map(({ id, event }) => [id, event]));
  const messages = new Map<number, PrintNodeMessage>();
  for (const { id, printNodeId, before } of await transaction.query<Row>(KNOWN, [...byId.keys()])) {
    const event = byId.get(id);
    const message = event && messageOfChange(event, printNodeId, before ?? undefined);
    if (message) messages.set(id, message);
  }
  return messages;
}
