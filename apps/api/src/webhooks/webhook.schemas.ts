import type { Webhook, Delivery } from '@tearbar/database';
import { eventSchema, type PublicEvent, typePattern } from '@tearbar/events';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { progressOf, progressSchema } from '../deliveries/delivery.schemas';
import { singleLine, timestamp } from '../http/validation';
import { whileTagged, whileTaggedOf } from '../keys/reach.schemas';

export const newWebhook = z.strictObject({
  url: singleLine(2000).refine(
    (url) => URL.canParse(url) && /^https?:$/.test(new URL(url).protocol),
    'This must be an http or https URL.',
  ),
  description: singleLine(500).nullable().optional(),
  types: z.array(typePattern).max(100).optional().describe('Empty for every type.'),
  stores: z.array(idSchema).max(5000).optional().describe('Empty for every store.'),
  enabled: z.boolean().optional(),
});
export const webhookChange = newWebhook.partial();
export const webhookSchema = newWebhook
  .required()
  .extend({
    id: z.uuid(),
    whileTagged,
    failing: z.boolean().describe('Its last delivery has not arrived.'),
    createdAt: timestamp,
  })
  .meta({ id: 'Webhook' });
export const withSecret = webhookSchema.extend({ secret: z.string().describe('Shown this once.') });

export const rotation = z
  .strictObject({
    overlap: z
      .int()
      .min(0)
      .max(30 * 86_400)
      .optional()
      .describe('Seconds for which the old secret signs as well. A day by default.'),
  })
  .optional();

export const deliverySchema = progressSchema
  .extend({
    id: z.uuid().describe('The header `webhook-id`, the same at every attempt.'),
    webhook: z.uuid(),
    event: eventSchema,
  })
  .meta({ id: 'Delivery' });

export type NewWebhook = z.infer<typeof newWebhook>;
export type WebhookChange = z.infer<typeof webhookChange>;
export type WebhookView = z.infer<typeof webhookSchema>;
export type WithSecret = z.infer<typeof withSecret>;
export type DeliveryView = z.infer<typeof deliverySchema>;

export const webhookView = (webhook: Webhook, failing: boolean): WebhookView => ({
  id: webhook.id,
  url: webhook.url,
  description: webhook.description,
  types: webhook.types as WebhookView['types'],
  stores: webhook.stores,
  whileTagged: whileTaggedOf(webhook),
  enabled: webhook.enabled,
  failing,
  createdAt: webhook.createdAt.toISOString(),
});

export const deliveryView = (delivery: Delivery): DeliveryView => ({
  id: delivery.id,
  webhook: delivery.webhookId ?? '',
  event: eventOf(delivery),
  ...progressOf(delivery),
});

/** A webhook of PrintNode's API is sent a list of messages, which is shown as one event. */
function eventOf({ id, type, body, webhookId, createdAt }: Delivery): PublicEvent {
  const sent = JSON.parse(body) as PublicEvent | unknown[];
  if (!Array.isArray(sent)) return sent;
  const head = { id, type: type as PublicEvent['type'], at: createdAt.toISOString() };
  return { ...head, store: null, subject: webhookId, data: { messages: sent } };
}
