import { Injectable } from '@nestjs/common';
import type { Hours } from '@tearbar/alerts';
import {
  type Command,
  Database,
  type Queryable,
  type Rollout,
  type Transaction,
} from '@tearbar/database';
import type { CommandType } from '@tearbar/protocol';
import type { Member } from './rollout-plan';

const MINUTE = 60_000;
/** The time that an agent has for its part. */
const WITHIN_MS: Record<CommandType, number> = {
  log: 2 * MINUTE,
  doctor: 2 * MINUTE,
  restart: 10 * MINUTE,
  update: 15 * MINUTE,
};
/** Twice that, since the agent may then still have to start, go back and start again. */
const PATIENCE = 2;
const WITHIN = `($1::jsonb ->> type)::int * interval '1 ms'`;

/** Rows that another tracker has locked are left to it, so no two of these can deadlock. */
const unfinished = (condition: string): string => `
  id = ANY(ARRAY(
    SELECT c.id FROM commands c JOIN agents a ON a.id = agent_id
    WHERE finished_at IS NULL AND ${condition} FOR UPDATE OF c SKIP LOCKED))`;

const GIVE_UP = `
  UPDATE commands SET state = 'failed', finished_at = now(),
    reason = CASE state WHEN 'running' THEN 'no-answer' ELSE 'expired' END,
    message = CASE
      WHEN state = 'running' THEN 'The agent did not answer.'
      WHEN created_at > now() - interval '7 days' THEN 'The agent went offline before its turn.'
      ELSE 'Its time did not come within 7 days.' END
  WHERE ${unfinished(`CASE state
    WHEN 'running' THEN started_at < now() - ${PATIENCE} * ${WITHIN}
    ELSE c.created_at <= now() - interval '7 days'
      OR runs_when = 'now' AND NOT online AND status_at < now() - interval '5 minutes' END`)}`;

const CLAIM_SENDS = `
  UPDATE commands SET sent_at = now()
  WHERE ${unfinished(`state = 'running' AND online
    AND (sent_at IS NULL OR sent_at < greatest(status_at, now() - interval '3 seconds'))`)}
  RETURNING id, agent_id AS agent, type, build,
    greatest(0, 1000 * extract(epoch FROM started_at + ${WITHIN} - now()))::int AS "withinMs"`;

const members = (condition: string): string => `
  SELECT c.id, c.state, c.reason, c.message, c.runs_when AS "when", c.started_at AS "startedAt",
    c.finished_at AS "finishedAt", a.id AS agent, s.id AS store, s.hours, s.timezone,
    CASE WHEN a.online THEN a.status_at END AS "onlineSince"
  FROM commands c JOIN agents a ON a.id = c.agent_id JOIN stores s ON s.id = a.store_id
  WHERE ${condition} ORDER BY c.id`;
const WAITING_ALONE = members(
  `c.finished_at IS NULL AND c.state = 'waiting' AND c.rollout_id IS NULL AND a.online`,
);
const OF_ROLLOUT = members(`c.rollout_id = $1 AND c.state <> 'skipped'`);

const START = `
  UPDATE commands SET state = 'running', started_at = clock_timestamp()
  WHERE ${unfinished(`c.id = ANY($1) AND state = 'waiting'`)}`;

const LOCK_ROLLOUT = `
  SELECT type, first, pause, widened_at AS "widenedAt" FROM rollouts
  WHERE id = $1 AND state = 'running' FOR NO KEY UPDATE SKIP LOCKED`;

export interface ScheduledCommand extends Omit<Member, 'isDue'>, Pick<Command, 'when'> {
  hours: Hours | null;
  timezone: string;
}

export interface CommandToSend extends Pick<Command, 'id' | 'build'> {
  agent: string;
  type: CommandType;
  withinMs: number;
}

type LockedRollout = Pick<Rollout, 'type' | 'first' | 'pause' | 'widenedAt'>;

@Injectable()
export class CommandRepository {
  constructor(private readonly database: Database) {}

  async anyUnfinished(): Promise<boolean> {
    return (
      (await this.database.query('SELECT FROM commands WHERE finished_at IS NULL LIMIT 1')).length >
      0
    );
  }

  async giveUpOverdue(): Promise<void> {
    await this.database.query(GIVE_UP, JSON.stringify(WITHIN_MS));
  }

  /** The running commands that are due to be sent, for the first time or again. */
  claimSends(): Promise<CommandToSend[]> {
    return this.database.query(CLAIM_SENDS, JSON.stringify(WITHIN_MS));
  }

  /** The waiting commands that are in no rollout, and whose agents are online. */
  waitingAlone(): Promise<ScheduledCommand[]> {
    return this.database.query(WAITING_ALONE);
  }

  async start(ids: string[], on: Queryable = this.database): Promise<void> {
    if (ids.length > 0) await on.query(START, ids);
  }

  /** Gives each running rollout to `work`, in a transaction that keeps other trackers from it. */
  async eachRollout(
    work: (
      rollout: LockedRollout & { id: string },
      commands: ScheduledCommand[],
      transaction: Transaction,
    ) => Promise<void>,
  ): Promise<void> {
    const running = await this.database.query<{ id: string }>(
      `SELECT id FROM rollouts WHERE state = 'running'`,
    );
    for (const { id } of running) {
      await this.database.transaction(async (transaction) => {
        const [rollout] = await transaction.query<LockedRollout>(LOCK_ROLLOUT, id);
        if (rollout)
          await work({ id, ...rollout }, await transaction.query(OF_ROLLOUT, id), transaction);
      });
    }
  }
}
