import { Injectable } from '@nestjs/common';
import { type AuditEntry, Database, type Prisma } from '@tearbar/database';
import type { Caller } from '../access/caller';
import type { AuditQuery } from './audit.schemas';

/** Of what concerns no one store, a caller sees their own, and that of those who reached no more. */
const PAGE = `
  SELECT id, at, key_id, key_name, email, address, action, method, path, status, store_id, subject,
    subject_email, fields
  FROM audit_entries
  WHERE ($1::uuid IS NULL OR id < $1)
    AND ($2::uuid IS NULL OR key_id = $2)
    AND ($3::text IS NULL OR store_id = $3)
    AND ($4::text IS NULL OR strpos(
      lower(concat_ws(' ', key_name, email, action, path, store_id, subject, subject_email)),
      lower($4)) > 0)
    AND ($5::text[] IS NULL OR CASE
      WHEN store_id IS NOT NULL THEN store_id = ANY($5)
      ELSE key_id = $6 OR (reach <> '{}' AND reach <@ $5)
    END)
  ORDER BY id DESC LIMIT $7`;

@Injectable()
export class AuditRepository {
  constructor(private readonly database: Database) {}

  /** Newest first, with one entry more than the page holds. */
  page(caller: Caller, query: AuditQuery): Promise<Omit<AuditEntry, 'reach'>[]> {
    const { cursor, key, store, search, limit } = query;
    return this.database.query(
      PAGE,
      cursor,
      key,
      store,
      search,
      caller.stores,
      caller.key.id,
      limit + 1,
    );
  }

  /** What the last entry knew of a thing in this list, which may be gone by now. */
  lastAbout(
    list: string,
    id: string,
  ): Promise<Pick<AuditEntry, 'storeId' | 'subjectEmail'> | null> {
    return this.database.prisma.auditEntry.findFirst({
      where: { subject: id, path: { startsWith: list } },
      select: { storeId: true, subjectEmail: true },
      orderBy: { at: 'desc' },
    });
  }

  async add(data: Prisma.AuditEntryCreateInput): Promise<void> {
    await this.database.prisma.auditEntry.create({ data });
  }
}
