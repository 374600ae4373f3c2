import type { Database } from '@tearbar/database';
import type { Bus } from '@tearbar/messaging';
import { HEARTBEAT_MS, type PrinterStatus, type Up } from '@tearbar/protocol';

export const AGENT_TIMEOUT_MS = 3.5 * HEARTBEAT_MS;

/** Adopts a session. The journal's name changes unless the session follows on from the last. */
const ADOPT = `
  UPDATE agents SET
    journal = CASE WHEN session = $2 OR session = $3 AND NOT $5 THEN journal ELSE $2 END,
    previous_session = CASE WHEN session = $2 THEN previous_session ELSE $3::uuid END,
    session = $2, version = $4, serial = 0, seen_at = now()
  WHERE id = $1 AND previous_session IS DISTINCT FROM $2
  RETURNING journal`;

const COME_ONLINE = `
  WITH back AS (
    UPDATE agents SET online = true, status_at = now()
    WHERE id = $1 AND session = $2 AND NOT online
    RETURNING id, store_id
  )
  INSERT INTO events (type, store_id, subject, data, at)
  SELECT 'agent.online', store_id, id, '{}', now() FROM back`;

/** A printer whose agent is gone is offline, whatever it last said. */
const goOffline = (condition: string): string => `
  WITH gone AS (
    UPDATE agents SET online = false, status_at = now()
    WHERE online AND ${condition}
    RETURNING id, store_id
  ), unreachable AS (
    UPDATE printers SET
      state = 'offline', reasons = '{agent-offline}', message = NULL, status_at = now(),
      unable_since = coalesce(unable_since, now())
    WHERE agent_id IN (SELECT id FROM gone)
    RETURNING id, store_id, state, reasons
  )
  INSERT INTO events (type, store_id, subject, data, at)
  SELECT 'agent.offline', store_id, id, '{}'::jsonb, now() FROM gone
  UNION ALL
  SELECT 'printer.status', store_id, id, jsonb_build_object('state', state, 'reasons', reasons), now()
  FROM unreachable
  RETURNING id`;
const GOODBYE = goOffline('id = $1 AND session = $2');
const DISMISS = goOffline('id = $1');
const TIME_OUT = goOffline(`seen_at <= now() - $1 * interval '1 ms'`);

/** Going from idle to printing and back is left out of the history: the jobs tell that. */
const RECORD_STATUS = `
  WITH agent AS (
    UPDATE agents SET serial = $3, seen_at = now()
    WHERE id = $1 AND session = $2 AND online AND serial < $3
    RETURNING id
  ), changed AS (
    UPDATE printers p SET
      state = said.state, reasons = said.reasons, message = said.message, status_at = now(),
      unable_since = CASE WHEN NOT said.able THEN coalesce(p.unable_since, now()) END
    FROM agent, printers before,
      jsonb_to_recordset($4) AS said (id text, state text, reasons text[], message text, able boolean)
    WHERE p.id = said.id AND p.agent_id = agent.id AND before.id = p.id
      AND (p.state, p.reasons, p.message) IS DISTINCT FROM (said.state, said.reasons, said.message)
    RETURNING p.id, p.store_id, p.state, p.reasons,
      p.reasons <> before.reasons OR replace(p.state, 'printing', 'idle') <> replace(before.state, 'printing', 'idle') AS news
  ), recorded AS (
    INSERT INTO events (type, store_id, subject, data, at)
    SELECT 'printer.status', store_id, id, jsonb_build_object('state', state, 'reasons', reasons), now()
    FROM changed WHERE news
    RETURNING id
  )
  SELECT revision, online AND session = $2 AS known, EXISTS (SELECT FROM recorded) AS news
  FROM agents WHERE id = $1`;

/** Records which agents are there, and what they say of their own printers. */
export class Presence {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  /** Returns the name of the agent's journal, or nothing for a stranger or an outdated hello. */
  async adopt(agent: string, hello: Up<'hello'>, rolledBack: boolean): Promise<string | undefined> {
    const { session, previous, version } = hello;
    const values = [agent, session, previous, version, rolledBack];
    const [row] = await this.database.keyed.query<{ journal: string }>(ADOPT, ...values);
    return row?.journal;
  }

  async comeOnline(agent: string, session: string): Promise<void> {
    await this.database.keyed.query(COME_ONLINE, agent, session);
    this.bus.publish('events');
  }

  /** Returns the revision that the agent should have, or nothing if it must say hello first. */
  async recordStatus(agent: string, status: Up<'status'>): Promise<number | undefined> {
    const printers = status.printers.map((printer) => ({ ...printer, able: isAble(printer) }));
    const [row] = await this.database.keyed.query<{
      revision: number;
      known: boolean;
      news: boolean;
    }>(RECORD_STATUS, ...[agent, status.session, status.serial, JSON.stringify(printers)]);
    if (row?.news) this.bus.publish('events');
    return row?.known ? row.revision : undefined;
  }

  goodbye(agent: string, session: string): Promise<void> {
    return this.goOffline(GOODBYE, agent, session);
  }

  /** For an agent whose login was taken away. */
  dismiss(agent: string): Promise<void> {
    return this.goOffline(DISMISS, agent);
  }

  timeOut(silentMs = AGENT_TIMEOUT_MS): Promise<void> {
    return this.goOffline(TIME_OUT, silentMs);
  }

  private async goOffline(statement: string, ...values: unknown[]): Promise<void> {
    if ((await this.database.query(statement, ...values)).length > 0) this.bus.publish('events');
  }
}

const HARMLESS = ['media-low', 'paused', 'status-unsupported'];

/** Whether a printer could print. One that is only paused could, so it does not fail over. */
function isAble({ state, reasons }: PrinterStatus): boolean {
  const unheard = state === 'unknown' && !reasons.includes('status-unsupported');
  return !unheard && reasons.every((reason) => HARMLESS.includes(reason));
}
