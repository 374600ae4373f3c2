import { randomUUID } from 'node:crypto';
import type { Database, ServerProcess } from '@tearbar/database';

/** It uses the database's clock, and a job's connections: it stands for a job in health checks. */
const HEARTBEAT = `
  WITH noted AS (
    INSERT INTO processes (id, roles, seen_at) VALUES ($1, $2, now())
    ON CONFLICT (id) DO UPDATE SET roles = excluded.roles, seen_at = excluded.seen_at
  ), forgotten AS (
    DELETE FROM processes WHERE id IN (
      SELECT id FROM processes WHERE id <> $1 AND seen_at < now() - interval '1 hour'
      FOR UPDATE SKIP LOCKED)
  )
  SELECT roles FROM processes WHERE id <> $1 AND seen_at > now() - interval '30 seconds'`;

/** This process's row among those of the running processes. */
export class ProcessRepository {
  private readonly id = randomUUID();

  constructor(private readonly database: Database) {}

  /** Commits a write. Returns the roles of all processes that have lately done so, this one included. */
  async heartbeat(roles: string[]): Promise<Set<string>> {
    type Row = Pick<ServerProcess, 'roles'>;
    const others = await this.database.jobPool.query<Row>(HEARTBEAT, this.id, roles);
    return new Set([...roles, ...others.flatMap((other) => other.roles)]);
  }

  async remove(): Promise<void> {
    await this.database.prisma.serverProcess.deleteMany({ where: { id: this.id } });
  }
}
