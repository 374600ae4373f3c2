import type { Agent, Database, Queryable } from '@tearbar/database';
import type { Bus } from '@tearbar/bus';
import { explainOldAgent, HEARTBEAT_MS, type PrinterStatus, type Up } from '@tearbar/protocol';
import { Batcher } from '@tearbar/runtime';

export const AGENT_TIMEOUT_MS = 3.5 * HEARTBEAT_MS;

/** Locks agents in the order of their ids, so that no two of these statements can deadlock. */
const lockedAgents = (fields = ''): string => `
  SELECT reported.* FROM jsonb_to_recordset($1) AS reported (id text, session uuid ${fields})
  JOIN agents USING (id) ORDER BY id FOR NO KEY UPDATE OF agents`;

/** The journal's name changes unless the session follows on from the last. */
const START_SESSION = `
  WITH hello AS MATERIALIZED (${lockedAgents(', previous uuid, version text, "rolledBack" boolean, "takesPieces" boolean, updates text, build text')})
  UPDATE agents a SET
    journal = CASE WHEN a.session = h.session OR a.session = h.previous AND NOT h."rolledBack"
      THEN journal ELSE h.session END,
    previous_session = CASE WHEN a.session = h.session THEN previous_session ELSE h.previous END,
    session = h.session, version = h.version, takes_pieces = h."takesPieces",
    updates = h.updates, build = h.build, sequence = 0, seen_at = now()
  FROM hello h WHERE a.id = h.id AND previous_session IS DISTINCT FROM h.session
  RETURNING a.id, journal`;

const MARK_ONLINE = `
  WITH welcomed AS MATERIALIZED (${lockedAgents()}), back AS (
    UPDATE agents a SET online = true, status_at = now()
    FROM welcomed w WHERE a.id = w.id AND a.session = w.session AND NOT online
    RETURNING a.id, store_id
  )
  INSERT INTO events (type, store_id, subject, data, at)
  SELECT 'agent.online', store_id, id, '{}', now() FROM back`;

/** A printer whose agent is gone is offline, whatever it last said. */
const goOffline = (condition: string): string => `
  WITH gone AS (
    UPDATE agents SET online = false, status_at = now()
    WHERE id = ANY(ARRAY(
      SELECT id FROM agents WHERE online AND ${condition} ORDER BY id FOR NO KEY UPDATE))
    RETURNING id, store_id
  ), unreachable AS (
    UPDATE printers SET
      state = 'offline', reasons = '{agent-offline}', message = NULL, drawer = NULL, status_at = now(),
      unable_since = coalesce(unable_since, now())
    WHERE agent_id = ANY(ARRAY(SELECT id FROM gone))
    RETURNING id, store_id, state, reasons
  )
  INSERT INTO events (type, store_id, subject, data, at)
  SELECT 'agent.offline', store_id, id, '{}'::jsonb, now() FROM gone
  UNION ALL
  SELECT 'printer.status', store_id, id, jsonb_build_object('state', state, 'reasons', reasons), now()
  FROM unreachable
  RETURNING id`;
const END_SESSION = goOffline('id = ANY($1) AND session = ($2::uuid[])[array_position($1, id)]');
const MARK_OFFLINE = goOffline('id = $1');
const MARK_SILENT_OFFLINE = goOffline(`seen_at <= now() - $1 * interval '1 ms'`);

/**
 * Going from idle to printing and back is left out of the history: the jobs tell that. So are the
 * drawer and what the printer was found to answer, which also leave `status_at` as it is.
 */
const RECORD_STATUS = `
  WITH status AS MATERIALIZED (${lockedAgents(', sequence int, printers jsonb')}), accepted AS (
    UPDATE agents a SET sequence = s.sequence, seen_at = now()
    FROM status s WHERE a.id = s.id AND a.session = s.session AND online AND a.sequence < s.sequence
    RETURNING a.id AS agent, s.printers
  ), changes AS MATERIALIZED (
    SELECT reported.*, agent, reported.reasons <> p.reasons
      OR replace(reported.state, 'printing', 'idle') <> replace(p.state, 'printing', 'idle') AS noteworthy,
      (p.state, p.reasons, p.message) IS DISTINCT FROM (reported.state, reported.reasons, reported.message) AS dated
    FROM accepted,
      jsonb_to_recordset(printers) AS reported (
        id text, state text, reasons text[], message text, able boolean, drawer text, detected jsonb),
      LATERAL (SELECT * FROM printers WHERE id = reported.id LIMIT 1) p
    WHERE (p.state, p.reasons, p.message, p.drawer, p.detected) IS DISTINCT FROM
      (reported.state, reported.reasons, reported.message, reported.drawer, reported.detected)
  ), changed AS (
    UPDATE printers p SET
      state = c.state, reasons = c.reasons, message = c.message, drawer = c.drawer, detected = c.detected,
      status_at = CASE WHEN c.dated THEN now() ELSE p.status_at END,
      unable_since = CASE WHEN NOT c.able THEN coalesce(p.unable_since, now()) END
    FROM changes c WHERE p.id = c.id AND p.agent_id = c.agent
    RETURNING p.id, p.store_id, p.state, p.reasons, c.noteworthy
  ), recorded AS (
    INSERT INTO events (type, store_id, subject, data, at)
    SELECT 'printer.status', store_id, id, jsonb_build_object('state', state, 'reasons', reasons), now()
    FROM changed WHERE noteworthy
    RETURNING id
  )
  SELECT id, revision, EXISTS (SELECT FROM recorded) AS noteworthy
  FROM status JOIN agents USING (id, session) WHERE online`;

/** An agent, and the session that its message belongs to. */
interface AgentSession {
  id: string;
  session: string;
}

/**
 * Records which agents are there, and what they say of their own printers. Calls for different
 * agents share statements; those for one agent must come one after the other.
 */
export class PresenceRepository {
  private readonly sessionStarts = new Batcher((all: AgentSession[]) =>
    this.queryEach<Pick<Agent, 'journal'>>(START_SESSION, all),
  );
  private readonly arrivals = new Batcher((all: AgentSession[]) =>
    this.queryEach(MARK_ONLINE, all),
  );
  private readonly statuses = new Batcher(async (all: AgentSession[]) => {
    const rows = await this.queryEach<Pick<Agent, 'revision'> & { noteworthy: boolean }>(
      RECORD_STATUS,
      all,
    );
    if (rows.some((row) => row?.noteworthy)) this.bus.publish('events');
    return rows;
  });
  private readonly sessionEnds = new Batcher(async (all: AgentSession[]) => {
    const [ids, sessions] = [all.map(({ id }) => id), all.map(({ session }) => session)];
    await this.goOffline(this.database.jobPool, END_SESSION, ids, sessions);
    return undefined;
  });

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  /** Returns the name of the agent's journal, or nothing for an unknown agent or an outdated hello. */
  async startSession(
    id: string,
    hello: Up<'hello'>,
    rolledBack: boolean,
  ): Promise<string | undefined> {
    const { session, previous, version, takesPieces = false, updates, build } = hello;
    const reported = { id, session, previous, version, rolledBack, takesPieces, updates, build };
    return (await this.sessionStarts.add(reported))?.journal ?? undefined;
  }

  async markOnline(id: string, session: string): Promise<void> {
    await this.arrivals.add({ id, session });
    this.bus.publish('events');
  }

  /** Returns the revision that the agent should have, or nothing if it must say hello first. */
  async recordStatus(id: string, status: Up<'status'>): Promise<number | undefined> {
    const printers = status.printers
      .map(explainOldAgent)
      .map((printer) => ({ ...printer, able: canPrint(printer) }));
    const reported = { id, session: status.session, sequence: status.sequence, printers };
    return (await this.statuses.add(reported))?.revision;
  }

  endSession(id: string, session: string): Promise<void> {
    return this.sessionEnds.add({ id, session });
  }

  /** Marks an agent offline in whatever session, as when its login is revoked. */
  markOffline(agent: string): Promise<void> {
    return this.goOffline(this.database, MARK_OFFLINE, agent);
  }

  markSilentOffline(silentMs = AGENT_TIMEOUT_MS): Promise<void> {
    return this.goOffline(this.database, MARK_SILENT_OFFLINE, silentMs);
  }

  /** Runs one statement for all, and returns each agent's row of the answer, if it has one. */
  private async queryEach<Row>(
    statement: string,
    all: AgentSession[],
  ): Promise<(Row | undefined)[]> {
    const rows = await this.database.jobPool.query<Row & { id: string }>(
      statement,
      JSON.stringify(all),
    );
    const byId = new Map(rows.map((row) => [row.id, row]));
    return all.map(({ id }) => byId.get(id));
  }

  private async goOffline(on: Queryable, statement: string, ...values: unknown[]): Promise<void> {
    if ((await on.query(statement, ...values)).length > 0) this.bus.publish('events');
  }
}

const HARMLESS_REASONS = ['media-low', 'paused', 'status-unsupported'];

/** Whether a printer could print. One that is only paused could, so it does not fail over. */
function canPrint({ state, reasons }: PrinterStatus): boolean {
  const unreported = state === 'unknown' && !reasons.includes('status-unsupported');
  return !unreported && reasons.every((reason) => HARMLESS_REASONS.includes(reason));
}
