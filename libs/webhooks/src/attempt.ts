import { messageOf } from '@tearbar/runtime';
import { z } from 'zod';

export const attemptSchema = z.object({
  at: z.iso.datetime(),
  duration: z.number().describe('Seconds.'),
  status: z.int().optional().describe("The receiver's HTTP status, or a mail server's code."),
  retryAfter: z.number().optional().describe('The seconds that the receiver asked for.'),
  error: z.string().optional().describe('Why there was no answer, or why the answer was no.'),
  final: z.boolean().optional().describe('No retry could succeed.'),
  job: z.uuid().optional().describe('The job that prints a notice.'),
});
export type DeliveryResult = z.infer<typeof attemptSchema>;
export type Outcome = Omit<DeliveryResult, 'at' | 'duration'>;

/** Times one attempt at a delivery, which has to end when its signal says so. Never throws. */
export async function timeAttempt(
  timeoutMs: number,
  send: (deadline: AbortSignal) => Promise<Outcome>,
): Promise<DeliveryResult> {
  const at = new Date();
  const deadline = AbortSignal.timeout(timeoutMs);
  const outcome = await send(deadline).catch((error: unknown) => ({
    error: deadline.aborted
      ? `No answer came within ${timeoutMs / 1000} seconds.`
      : messageOf(error)
          .replace(/[^ -~]/g, ' ')
          .slice(0, 300),
  }));
  return { at: at.toISOString(), duration: (Date.now() - +at) / 1000, ...outcome };
}
