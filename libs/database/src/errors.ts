import { messageOf } from '@tearbar/runtime';
import { Prisma } from './generated/client';

const REFUSALS = { P2002: 'taken', P2003: 'referenced', P2025: 'missing' } as const;

/** Which rule of the schema a Prisma call ran into, if that is why it failed. */
export function refusalOf(error: unknown): (typeof REFUSALS)[keyof typeof REFUSALS] | undefined {
  if (!(error instanceof Prisma.PrismaClientKnownRequestError)) return undefined;
  return REFUSALS[error.code as keyof typeof REFUSALS];
}

/** Network errors; PostgreSQL's classes for connections, resources and shutdown; Prisma's own. */
const UNAVAILABLE_CODES = /^(E[A-Z]+|08...|53...|57P0.|P10..|P2024|P2028|P2037)$/;
const UNAVAILABLE_MESSAGES =
  /connection (terminated|error)|timeout exceeded|read timeout|database system is|terminating connection|not queryable/i;

/** Whether an error means that the database is away, so that the same request may work later. */
export function isUnavailable(error: unknown): boolean {
  const { code } = Object(error) as { code?: unknown };
  return UNAVAILABLE_CODES.test(String(code)) || UNAVAILABLE_MESSAGES.test(messageOf(error));
}
