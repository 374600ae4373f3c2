import { Injectable } from '@nestjs/common';
import { Database, type Printer, type Queryable } from '@tearbar/database';
import type { Json } from './json';
import type { ChainRows } from './chain';

const rowsIn = (table: string, columns: string, order = 'id', store = 'store_id'): string => `(
  SELECT coalesce(json_agg(t ORDER BY ${order}), '[]') FROM (
    SELECT ${columns} FROM ${table} WHERE $1::text[] IS NULL OR ${store} = ANY($1)) t)`;

const STORE = `id, name, timezone, locale, currency, contact, coalesce(tags, '{}') AS tags,
  receipt_only_categories AS "receiptOnlyCategories", default_station AS "defaultStation",
  hours, marks`;
const PRINTER = `id, store_id AS "storeId", agent_id AS "agentId", name, profile, connection,
  backup_id AS "backupId", redirect_id AS "redirectId", failover_after AS "failoverAfter",
  on_unconfirmed AS "onUnconfirmed", shared, paused, overrides, (
    SELECT meter -> 'rollLength' FROM paper_meters m
    WHERE m.printer_id = printers.id AND m.since = printers.created_at) AS "rollLength"`;
const STATION = `store_id AS "storeId", name, printer_id AS "printerId",
  coalesce(categories, '{}') AS categories, also_categories AS "alsoCategories"`;

const READ_CHAIN = `
  SELECT json_build_object(
    'stores', ${rowsIn('stores', STORE, 'id', 'id')},
    'agents', ${rowsIn('agents', 'id, store_id AS "storeId", name, online')},
    'printers', ${rowsIn('printers', PRINTER)},
    'stations', ${rowsIn('stations', STATION, 'name')}
  )::text AS chain`;

const LINK_PRINTERS = `
  UPDATE printers SET backup_id = link."backupId", redirect_id = link."redirectId"
  FROM jsonb_to_recordset($1) AS link (id text, "backupId" text, "redirectId" text)
  WHERE printers.id = link.id`;

@Injectable()
export class ChainRepository {
  constructor(private readonly database: Database) {}

  /** As JSON, which goes to a worker thread as it is. Prisma would build each row on this one. */
  async read(stores?: string[], on: Queryable = this.database): Promise<Json<ChainRows>> {
    const [row] = await on.query<{ chain: string }>(READ_CHAIN, stores);
    return String(row?.chain);
  }

  /** Imports take turns with each other and with changes to stations, and hold up no job. */
  async lock(transaction: Queryable): Promise<void> {
    await transaction.query(`SELECT pg_advisory_xact_lock(hashtext('tearbar import'))`);
    await transaction.query(
      'SELECT count(*) FROM (SELECT FROM stores ORDER BY id FOR NO KEY UPDATE) locked',
    );
  }

  async linkPrinters(
    transaction: Queryable,
    links: Json<Pick<Printer, 'id' | 'backupId' | 'redirectId'>[]>,
  ): Promise<void> {
    await transaction.query(LINK_PRINTERS, links);
  }
}
