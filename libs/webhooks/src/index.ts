export { isPrivateHost, PRIVATE_REFUSAL } from './addresses';
export { attemptSchema, type DeliveryResult, type Outcome, timeAttempt } from './attempt';
export { decideRetry, deliveryStates, type RetryDecision } from './retries';
export { WebhookSettings } from './settings';
export { type HttpAnswer, newWebhookSecret, WebhookClient } from './webhook-client';
