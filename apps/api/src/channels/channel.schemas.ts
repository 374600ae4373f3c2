import { alertTypes } from '@tearbar/alerts';
import {
  type ChannelMessage,
  channelTypes,
  isChat,
  OWN_STORE,
  WEEKLY_REPORT,
} from '@tearbar/channels';
import type { Channel, Delivery } from '@tearbar/database';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { progressOf, progressSchema } from '../deliveries/delivery.schemas';
import { singleLine, timestamp } from '../http/validation';
import { whileTagged } from '../keys/reach.schemas';
import { label } from '../stations/station.schemas';

export const newChannel = z.strictObject({
  type: z.enum(channelTypes),
  to: singleLine(2000).describe(
    `An address, a URL or a printer's id. "${OWN_STORE}" is the contact of the alert's store, or ` +
      'a printer there that can print. Of a URL, only the host is ever shown.',
  ),
  description: singleLine(500).nullable().optional(),
  types: z
    .array(z.enum([...alertTypes, WEEKLY_REPORT]))
    .max(100)
    .optional()
    .describe('Empty for every type of alert, and no report.'),
  stores: z.array(idSchema).max(5000).optional().describe('With no tags either, every store.'),
  tags: z.array(label).max(100).optional().describe('Also the stores that have one of these.'),
  enabled: z.boolean().optional(),
});
export const channelChange = newChannel.omit({ type: true }).partial();
export const channelSchema = newChannel
  .required()
  .extend({
    id: z.uuid(),
    whileTagged,
    failing: z.boolean().describe('Its last message has not arrived.'),
    warning: z.string().optional().describe('Why it cannot work as the server is set up.'),
    createdAt: timestamp,
  })
  .meta({ id: 'Channel' });

export const testRequest = z
  .strictObject({
    store: idSchema
      .optional()
      .describe(`For "${OWN_STORE}". By default the first that would work.`),
  })
  .optional();

export const channelDeliverySchema = progressSchema
  .extend({
    id: z.uuid(),
    channel: z.uuid(),
    subject: z.string(),
    lines: z.array(z.string()),
    alerts: z.array(z.uuid()).describe('Empty for a test or a report.'),
    store: idSchema.optional().describe('Where a notice prints, or whose contact is written to.'),
    contact: z.string().optional().describe("That contact's address."),
  })
  .meta({ id: 'ChannelDelivery' });

export type NewChannel = z.infer<typeof newChannel>;
export type ChannelChange = z.infer<typeof channelChange>;
export type ChannelView = z.infer<typeof channelSchema>;
export type TestRequest = z.infer<typeof testRequest>;
export type ChannelDeliveryView = z.infer<typeof channelDeliverySchema>;

/** Whoever knows a chat's URL can post to that chat. */
export const shownRecipient = ({ type, to }: Channel): string =>
  isChat(type) ? `${new URL(to).origin}/…` : to;

export function channelDeliveryView(delivery: Delivery): ChannelDeliveryView {
  const { link, linkText, attachment, ...message } = JSON.parse(delivery.body) as ChannelMessage;
  return {
    id: delivery.id,
    channel: delivery.channelId ?? '',
    ...message,
    ...progressOf(delivery),
  };
}
