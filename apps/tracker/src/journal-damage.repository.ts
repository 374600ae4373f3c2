import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { recordEvents } from '@tearbar/events';
import type { JournalDamage } from '@tearbar/protocol';

@Injectable()
export class JournalDamageRepository {
  constructor(private readonly database: Database) {}

  /** An agent names its last damage in every hello. Says whether this one was new. */
  async record(agent: string, { id, cause }: JournalDamage): Promise<boolean> {
    return this.database.transaction(async (transaction) => {
      const [changed] = await transaction.query<{ store: string }>(
        `UPDATE agents SET journal_damage = $3
         WHERE id = $1 AND journal_damage ->> 'id' IS DISTINCT FROM $2 RETURNING store_id AS store`,
        ...[agent, id, JSON.stringify({ id, cause, at: new Date() })],
      );
      if (!changed) return false;
      await recordEvents(transaction, [
        { type: 'agent.damaged', store: changed.store, subject: agent, data: { message: cause } },
      ]);
      return true;
    });
  }
}
