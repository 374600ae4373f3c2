import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { Database } from '@tearbar/database';
import {
  updatePaperUsage,
  forecastOf,
  forecastSchema,
  type PaperUsage,
  withNewRoll,
} from '@tearbar/paper';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, pageQuery } from '../http/paging';
import { notFound } from '../http/problem';
import { Id, Route } from '../http/route';

const length = z.int().min(1000, 'A length is in millimetres, and at least 1000.').max(1_000_000);

const paperChange = z.strictObject({
  rollLength: length.nullable().describe('Millimetres on a full roll. Null to go by measurement.'),
});
const newRoll = z
  .strictObject({ remaining: length.optional().describe('Millimetres, if it is not a full roll.') })
  .optional();
const paperQuery = pageQuery.extend({
  cursor: z
    .string()
    .regex(/^\d{1,9}$/)
    .optional(),
  store: idSchema.optional(),
  within: z.coerce
    .number()
    .min(0)
    .optional()
    .describe('Only what runs out within so many seconds.'),
});
const paperSchema = z
  .object({ printer: idSchema, store: idSchema, ...forecastSchema.shape })
  .meta({ id: 'Paper' });
type PaperView = z.infer<typeof paperSchema>;

const METERS = `
  SELECT p.id AS printer, p.store_id AS store, m.meter
  FROM printers p LEFT JOIN paper_meters m ON m.printer_id = p.id AND m.since = p.created_at
  WHERE ($1::text[] IS NULL OR p.store_id = ANY($1))
    AND ($2::text IS NULL OR p.store_id = $2) AND ($3::text IS NULL OR p.id = $3)
  ORDER BY p.id`;

const endOf = ({ runsOutAt }: PaperView): number =>
  runsOutAt ? Date.parse(runsOutAt) : Number.MAX_VALUE;

@Controller('v1')
export class PaperController {
  constructor(private readonly database: Database) {}

  @Get('paper')
  @Route("List printers' paper, with what runs out soonest first", {
    access: ['read'],
    answers: pageOf(paperSchema),
  })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: paperQuery }) { store, within, cursor, limit }: z.infer<typeof paperQuery>,
  ): Promise<Page<PaperView>> {
    const all = (await this.forecasts(caller, { store }))
      .filter((paper) => within === undefined || endOf(paper) <= Date.now() + within * 1000)
      .sort((a, b) => endOf(a) - endOf(b));
    const end = Number(cursor ?? 0) + limit;
    return { data: all.slice(end - limit, end), next: end < all.length ? String(end) : null };
  }

  @Get('printers/:id/paper')
  @Route('Read the paper that a printer has used and has left', {
    access: ['read'],
    answers: paperSchema,
  })
  async read(@CurrentCaller() caller: Caller, @Id() printer: string): Promise<PaperView> {
    return (await this.forecasts(caller, { printer }))[0] ?? notFound('printer', printer);
  }

  @Patch('printers/:id/paper')
  @Route("State the length of a printer's rolls", { access: ['admin'], answers: paperSchema })
  change(
    @CurrentCaller() caller: Caller,
    @Id() printer: string,
    @Body({ schema: paperChange }) { rollLength }: z.infer<typeof paperChange>,
  ): Promise<PaperView> {
    return this.changeMeter(caller, printer, (meter) => ({ ...meter, rollLength }));
  }

  @Post('printers/:id/paper/roll')
  @Route('Note a roll change that the printer did not report', {
    access: ['print'],
    answers: paperSchema,
  })
  load(
    @CurrentCaller() caller: Caller,
    @Id() printer: string,
    @Body({ schema: newRoll }) body: z.infer<typeof newRoll>,
  ): Promise<PaperView> {
    return this.changeMeter(caller, printer, (meter) =>
      withNewRoll(meter, Date.now(), body?.remaining),
    );
  }

  private async changeMeter(
    caller: Caller,
    printer: string,
    change: (meter: PaperUsage) => PaperUsage,
  ): Promise<PaperView> {
    const { store } = await this.read(caller, printer);
    await this.database.transaction((transaction) =>
      updatePaperUsage(transaction, [{ printer, store, change }]),
    );
    return this.read(caller, printer);
  }

  private async forecasts(
    caller: Caller,
    only: { store?: string; printer?: string },
  ): Promise<PaperView[]> {
    const rows = await this.database.query<{
      printer: string;
      store: string;
      meter: PaperUsage | null;
    }>(METERS, caller.stores, only.store, only.printer);
    const now = Date.now();
    return rows.map(({ meter, ...names }) => ({ ...names, ...forecastOf(meter, now) }));
  }
}
