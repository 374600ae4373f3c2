import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';

const NEXT_ID = 'SELECT nextval($1::text::regclass) AS id';

/** Gives out the integer ids of PrintNode's API, which Prisma can do only as it writes a row. */
@Injectable()
export class PrintNodeIdRepository {
  constructor(private readonly database: Database) {}

  forJob(): Promise<number> {
    return this.next('printnode_jobs_id_seq');
  }

  forWebhook(): Promise<number> {
    return this.next('printnode_ids');
  }

  private async next(sequence: string): Promise<number> {
    const [row] = await this.database.query<{ id: number }>(NEXT_ID, sequence);
    return Number(row?.id);
  }
}
