import { Injectable } from '@nestjs/common';
import { Database, type Printer, type Queryable } from '@tearbar/database';
import type { Json } from './json';
import type { StoreSetup } from './chain';

const listOf = (table: string, order: string, fields: string): string => `(
  SELECT coalesce(json_agg(json_build_object('storeId', store_id, ${fields}) ORDER BY ${order}), '[]')
  FROM ${table} t WHERE store_id = s.id)`;

const READ_CHAIN = `
  SELECT coalesce(json_agg(json_build_object(
    'id', id, 'name', name, 'timezone', timezone, 'tags', coalesce(tags, '{}'),
    'agents', ${listOf('agents', 't.id', `'id', t.id, 'online', online`)},
    'printers', ${listOf(
      'printers',
      't.id',
      `'id', t.id, 'agentId', agent_id, 'name', t.name, 'profile', profile,
       'connection', connection, 'backupId', backup_id, 'overrides', overrides`,
    )},
    'stations', ${listOf(
      'stations',
      't.name',
      `'name', t.name, 'printerId', printer_id, 'categories', coalesce(categories, '{}')`,
    )}
  ) ORDER BY id), '[]')::text AS chain
  FROM stores s WHERE $1::text[] IS NULL OR id = ANY($1)`;

const LINK_BACKUPS = `
  UPDATE printers SET backup_id = link."backupId"
  FROM jsonb_to_recordset($1) AS link (id text, "backupId" text) WHERE printers.id = link.id`;

@Injectable()
export class ChainRepository {
  constructor(private readonly database: Database) {}

  /** As JSON, which goes to a worker thread as it is. Prisma would build each row on this one. */
  async read(stores?: string[], on: Queryable = this.database): Promise<Json<StoreSetup[]>> {
    const [row] = await on.query<{ chain: string }>(READ_CHAIN, stores);
    return row?.chain ?? '[]';
  }

  /** Imports take turns with each other and with changes to stations, and hold up no job. */
  async lock(transaction: Queryable): Promise<void> {
    await transaction.query(`SELECT pg_advisory_xact_lock(hashtext('tearbar import'))`);
    await transaction.query('SELECT count(*) FROM (SELECT FROM stores ORDER BY id FOR NO KEY UPDATE) locked');
  }

  async linkBackups(transaction: Queryable, links: Json<Pick<Printer, 'id' | 'backupId'>[]>): Promise<void> {
    await transaction.query(LINK_BACKUPS, links);
  }
}
