import { addressesIn, idSchema } from '@tearbar/protocol';
import { messageOf } from '@tearbar/runtime';
import { z } from 'zod';
import { timestamp } from '../http/validation';

export const deviceSchema = z
  .object({
    connection: z.string().describe('For `POST /v1/printers`. A serial one still needs `?baud=`.'),
    kind: z.string().describe('`serial`, `usb` or `tcp`.'),
    manufacturer: z.string().nullable(),
    model: z.string().nullable(),
    serialNumber: z.string().nullable(),
    usbId: z.string().nullable(),
    suggestedProfile: idSchema.nullable(),
    printer: idSchema.nullable().describe('The printer that already uses it.'),
  })
  .meta({ id: 'Device' });
export type DeviceView = z.infer<typeof deviceSchema>;

export const newSearch = z.strictObject({
  range: z
    .string()
    .trim()
    .max(40)
    .superRefine((range, context) => {
      try {
        addressesIn(range);
      } catch (error) {
        context.addIssue(`${messageOf(error)}.`);
      }
    })
    .describe('Private IPv4 addresses: `192.168.1.0/24`, `192.168.1.20-192.168.1.60`, or one.'),
  port: z.int().min(1).max(65_535).default(9100),
  identify: z
    .boolean()
    .default(false)
    .describe('Ask each printer for its model. An office printer may print a page of it.'),
});
export type NewSearch = z.infer<typeof newSearch>;

export const searchSchema = z
  .object({
    range: z.string(),
    port: z.int(),
    identify: z.boolean(),
    state: z.enum(['searching', 'done', 'failed']),
    message: z.string().nullable(),
    startedAt: timestamp,
    found: z.array(deviceSchema),
  })
  .meta({ id: 'Search' });
export type SearchView = z.infer<typeof searchSchema>;
