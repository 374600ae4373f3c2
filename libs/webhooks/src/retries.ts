import type { DeliveryResult } from './attempt';

export const deliveryStates = ['pending', 'delivered', 'failed'] as const;

const GONE = 410;
const LONGEST_RETRY_AFTER_MS = 86_400_000;
/** Spreads the retries that one outage caused. */
const JITTER = 0.2;

export interface RetryDecision {
  state: (typeof deliveryStates)[number];
  retryInMs?: number;
  /** The receiver wants nothing more. */
  gone?: boolean;
}

/** What becomes of a delivery after an attempt, when it had failed `failures` times before. */
export function decideRetry(
  { status = 0, retryAfter = 0, error, final }: DeliveryResult,
  failures: number,
  retriesMs: number[],
  random = Math.random(),
): RetryDecision {
  if (status >= 200 && status < 300 && error === undefined) return { state: 'delivered' };
  if (status === GONE) return { state: 'failed', gone: true };
  const step = retriesMs[failures];
  if (step === undefined || final) return { state: 'failed' };
  const asked = Math.min(retryAfter * 1000, LONGEST_RETRY_AFTER_MS);
  return { state: 'pending', retryInMs: Math.max(asked, step * (1 + JITTER * random)) };
}
