import type { Address } from '@tearbar/database';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { singleLine, timestamp } from '../http/validation';

const protocol = z.enum(['epos']).describe("`epos` is Epson's ePOS-Print XML.");
const deviceId = z
  .string()
  .regex(/^[\w.-]{1,30}$/, 'A device id is 1 to 30 letters, digits, dots, dashes or underscores')
  .describe('The `devid` that the app sends.');
const allowDrawer = z.boolean().describe('Whether it may open the cash drawer.');

export const newAddress = z.strictObject({
  protocol,
  name: singleLine().optional().describe('The till or app that it is for.'),
  deviceId: deviceId.default('local_printer'),
  allowDrawer: allowDrawer.default(true),
});

const addressFields = z.object({
  id: z.uuid(),
  printer: idSchema,
  protocol,
  name: z.string().nullable(),
  deviceId,
  allowDrawer,
  createdAt: timestamp,
});
export const addressSchema = addressFields.meta({ id: 'Address' });
export const createdAddress = addressFields.extend({
  url: z.string().describe('Shown only now. A client appends `/cgi-bin/epos/service.cgi`.'),
});

export type NewAddress = z.infer<typeof newAddress>;
export type AddressView = z.infer<typeof addressSchema>;
export type CreatedAddress = z.infer<typeof createdAddress>;

export const addressView = (address: Address): AddressView => ({
  id: address.id,
  printer: address.printerId,
  protocol: address.protocol as AddressView['protocol'],
  name: address.name,
  deviceId: address.deviceId,
  allowDrawer: address.allowDrawer,
  createdAt: address.createdAt.toISOString(),
});
