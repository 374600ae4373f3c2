import type { Attempt } from '@tearbar/protocol';

/** Names an attempt within the 30 letters, digits, `_`, `-` and `.` of a `printjobid`. */
export const tokenOf = ({ job, attempt }: Attempt): string =>
  `${Buffer.from(job.replaceAll('-', ''), 'hex').toString('base64url')}.${attempt}`;

/** Nothing for a token that `tokenOf` did not make. */
export function attemptOf(token: string): Attempt | undefined {
  const [, id, attempt] = /^([\w-]{22})\.(\d{1,7})$/.exec(token) ?? [];
  if (!id) return undefined;
  const digits = Buffer.from(id, 'base64url').toString('hex');
  const job = digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return { job, attempt: Number(attempt) };
}
