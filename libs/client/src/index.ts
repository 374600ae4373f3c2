export { type ClientOptions, Tearbar } from './client.js';
export { TearbarError } from './error.js';
export type { EventOptions } from './events.js';
export type { components, paths } from './schema.js';
export type { Alert, Job, NewJob, NewOrder, Order, Printer, TearbarEvent } from './types.js';
export { verifyWebhook, WebhookVerificationError } from './webhooks.js';
