import { idSchema } from '@tearbar/protocol';
import { figuresSchema } from '@tearbar/reports';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { timestamp } from '../http/validation';
import { label } from '../stations/station.schemas';

export const reportQuery = pageQuery.extend({
  since: timestamp.optional().describe('By default a week before `until`.'),
  until: timestamp.optional().describe('Not included. By default now.'),
  store: idSchema.optional(),
  tag: label.optional(),
  sort: z
    .enum(['id', 'worst'])
    .optional()
    .describe(
      '`worst` is by `lost`, then by `downSeconds`. The default is `id`, and `worst` for CSV.',
    ),
  format: z
    .enum(['json', 'csv'])
    .optional()
    .describe('In place of the `Accept` header. CSV has every row, and no pages.'),
});
export type ReportQuery = z.infer<typeof reportQuery>;

const figures = {
  name: z.string(),
  ...figuresSchema.shape,
  previous: figuresSchema
    .meta({ id: 'ReportFigures' })
    .describe('The same for the period of equal length that ends at `since`.'),
};
export const storeReportSchema = z
  .object({ store: idSchema, ...figures })
  .meta({ id: 'StoreReport' });
export const printerReportSchema = z
  .object({ store: idSchema, printer: idSchema, ...figures })
  .meta({ id: 'PrinterReport' });
