import { Injectable } from '@nestjs/common';
import { Database, type Printer } from '@tearbar/database';

const MERGE_SETTINGS = 'UPDATE printers SET settings = settings || $2 WHERE id = $1';

const SPEND_FLASH_WRITE = `
  UPDATE printers SET
    logos_job_id = $2,
    logo_writes = array(SELECT at FROM unnest(logo_writes) at WHERE at > now() - interval '1 day') || now()
  WHERE id = $1
    AND (SELECT count(*) FROM unnest(logo_writes) at WHERE at > now() - interval '1 day') < $3
  RETURNING id`;

/** Each change reads and writes its column in one statement, so two actions cannot undo each other. */
@Injectable()
export class ActionsRepository {
  constructor(private readonly database: Database) {}

  async mergeSettings(printer: string, settings: object): Promise<void> {
    await this.database.query(MERGE_SETTINGS, printer, JSON.stringify(settings));
  }

  /** Notes that `job` writes the printer's logos. Returns false if the day's writes are spent. */
  async spendFlashWrite(printer: string, job: string, writesPerDay?: number): Promise<boolean> {
    const rows = await this.database.query<Pick<Printer, 'id'>>(
      SPEND_FLASH_WRITE,
      printer,
      job,
      writesPerDay,
    );
    return rows.length > 0;
  }
}
