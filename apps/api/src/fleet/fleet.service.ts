import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import type { Caller } from '../access/caller';
import type { Versions } from './fleet.schemas';

const checksum = (table: string, store: string, columns: string): string => `
  (SELECT coalesce(sum(hashtext(ROW(${columns})::text)), 0)::text FROM ${table}
   WHERE $1::text[] IS NULL OR ${store} = ANY($1)) AS ${table}`;

/** Of what people set. Statuses are left out, since events tell of them. */
const VERSIONS = `SELECT
  ${checksum('stores', 'id', 'stores.*')},
  ${checksum('agents', 'store_id', 'id, name, version, password_hash IS NULL')},
  ${checksum('printers', 'store_id', 'id, agent_id, name, profile, connection, paused, backup_id, redirect_id')}`;

@Injectable()
export class FleetService {
  constructor(private readonly database: Database) {}

  async versions(caller: Caller): Promise<Versions> {
    const [versions] = await this.database.query<Versions>(VERSIONS, caller.stores ?? null);
    return versions as Versions;
  }
}
