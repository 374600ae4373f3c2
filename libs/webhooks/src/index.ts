export { isPrivateHost, PRIVATE_REFUSAL } from './addresses';
export {
  type DeliveryResult,
  attemptSchema,
  WebhookClient,
  newWebhookSecret,
  type WebhookRequest,
} from './webhook-client';
export { deliveryStates, type RetryDecision, decideRetry } from './retries';
export { WebhookSettings } from './settings';
