import { Webhook, WebhookVerificationError as VerificationError } from 'standardwebhooks';
import type { TearbarEvent } from './types.js';

// Declared here, so that the client's types need no other package.
export type WebhookVerificationError = Error;
export const WebhookVerificationError: new (message: string) => WebhookVerificationError =
  VerificationError;

/**
 * The event in a webhook request. Throws a `WebhookVerificationError` unless it was signed with
 * `secret` within five minutes of now. `body` must be as it came, not parsed and written again.
 */
export function verifyWebhook(
  secret: string,
  body: string | Uint8Array,
  headers: Headers | Record<string, string | string[] | undefined>,
): TearbarEvent {
  if (typeof body !== 'string' && !(body instanceof Uint8Array))
    throw new TypeError('Pass the body as it came, as text or bytes: the signature is of those.');
  const plain: Record<string, string> = {};
  if (headers instanceof Headers) headers.forEach((value, name) => (plain[name] = value));
  else for (const [name, value = ''] of Object.entries(headers)) plain[name] = String(value);
  return new Webhook(secret).verify(body, plain) as TearbarEvent;
}
