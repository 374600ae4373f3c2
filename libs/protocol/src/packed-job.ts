/**
 * A job that travels in pieces is packed as one gzip stream of a line of JSON and the job's bytes.
 * The stream's own checksum shows whether the pieces make up the whole.
 */
import { z } from 'zod';
import { type Attempt, type Framing, framingSchema } from './messages';

const header = z.object({ job: z.string(), attempt: z.int(), framing: framingSchema });

export const packedHeaderOf = ({ job, attempt }: Attempt, framing: unknown): Buffer =>
  Buffer.from(`${JSON.stringify({ job, attempt, framing })}\n`);

/** The framing in a packed job's first line. Throws if that line is not of this attempt. */
export function framingIn(line: string, { job, attempt }: Attempt): Framing {
  const read = header.parse(JSON.parse(line));
  if (read.job !== job || read.attempt !== attempt) throw new Error('It is of another job');
  return read.framing;
}
