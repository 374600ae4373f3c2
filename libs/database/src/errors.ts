import { messageOf } from '@tearbar/runtime';
import { Prisma } from './generated/client';

export const READ_ONLY = '25006';
export const NO_PRIVILEGE = '42501';

const VIOLATIONS = { P2002: 'taken', P2003: 'referenced', P2025: 'missing' } as const;

/** Which rule of the schema a Prisma call ran into, if that is why it failed. */
export function violationOf(
  error: unknown,
): (typeof VIOLATIONS)[keyof typeof VIOLATIONS] | undefined {
  if (!(error instanceof Prisma.PrismaClientKnownRequestError)) return undefined;
  return VIOLATIONS[error.code as keyof typeof VIOLATIONS];
}

interface ErrorWithCode {
  code?: unknown;
  cause?: { originalCode?: unknown };
  meta?: { driverAdapterError?: ErrorWithCode };
}

/** PostgreSQL's own code, also from inside an error of Prisma's. Its messages may be translated. */
export function codeOf(error: unknown): string {
  const { code, cause, meta } = Object(error) as ErrorWithCode;
  return String(meta?.driverAdapterError?.cause?.originalCode ?? cause?.originalCode ?? code);
}

const UNAVAILABLE_CODES = [
  // The network, and Prisma's codes for it.
  /^(E[A-Z]+|EAI_AGAIN|P10..|P2024|P2028|P2037)$/,
  // Connections, logins, resources, timeouts and shutdown, and the disk.
  /^(08|28|53|57|58)...$/,
  // A server that is read-only, and the time limits on locks and transactions.
  /^(25006|55P03|25P03|25P04)$/,
];
/** The driver gives these no code. */
const UNAVAILABLE_MESSAGES =
  /connection (terminated|error)|timeout exceeded|read timeout|database system is|terminating connection|not queryable/i;

/** Whether an error means that the database is away or read-only, so that a retry may work later. */
export function isUnavailable(error: unknown): boolean {
  const codes = [codeOf(error), String((Object(error) as ErrorWithCode).code)];
  return (
    UNAVAILABLE_CODES.some((pattern) => codes.some((code) => pattern.test(code))) ||
    UNAVAILABLE_MESSAGES.test(messageOf(error))
  );
}
