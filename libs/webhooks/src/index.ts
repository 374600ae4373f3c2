export { isPrivateHost, PRIVATE_REFUSAL } from './addresses';
export { attemptSchema, type DeliveryResult, type Outcome, timeAttempt } from './attempt';
export type { Login } from './digest';
export { download, DownloadError } from './download';
export { decideRetry, deliveryStates, type RetryDecision } from './retries';
export { WebhookSettings } from './settings';
export { type HttpAnswer, newWebhookSecret, WebhookClient } from './webhook-client';
