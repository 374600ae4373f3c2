import { messageOf } from '@tearbar/runtime';
import type pg from 'pg';
import { clientConfig, connectBare } from '../connection/session';
import { sslModeOf } from '../connection/tls';
import { codeOf } from '../errors';

export const ANSWER_MS = 10_000;

const ATTEMPTS: Record<string, string[]> = {
  allow: ['disable', 'require'],
  prefer: ['require', 'disable'],
};
const NO_TLS = /does not support SSL/;
const NO_SERVER = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E\w+UNREACH|ETIMEDOUT|ENOENT)\b|timeout/;

/** Each is matched against an error's code and message. */
const CURES: [RegExp, string][] = [
  [NO_SERVER, 'Check the host and port in DATABASE_URL, and that PostgreSQL runs there.'],
  [NO_TLS, 'Turn on TLS in PostgreSQL, or take sslmode out of DATABASE_URL.'],
  [/ALTNAME/, 'Use a host name that its certificate lists, or sslmode=verify-ca.'],
  [/CERT_HAS_EXPIRED|CERT_NOT_YET/, "Renew its certificate, or set this machine's clock."],
  [
    /SELF_SIGNED|UNABLE_TO_(GET|VERIFY)|CERT_SIGNATURE/,
    'Give the CA that signed its certificate as sslrootcert=FILE in DATABASE_URL.',
  ],
  [
    /^28P01|password|SASL/,
    'Check the user and password in DATABASE_URL, and percent-encode their punctuation.',
  ],
  [/^28000/, "The server's pg_hba.conf must let this user in, with this sslmode, from this host."],
  [/^3D000/, 'Create it with CREATE DATABASE, or name another in DATABASE_URL.'],
  [/^42501/, 'Have its owner GRANT CONNECT on the database to this user.'],
  [/^53300/, "Raise the server's max_connections, or this user's connection limit."],
];

const describe = (error: unknown): string => `${codeOf(error)} ${messageOf(error)}`;

/** Connects as psql would, and returns the URL with the `sslmode` that worked. */
export async function firstConnection(given: string): Promise<{ client: pg.Client; url: URL }> {
  const url = new URL(given);
  const host = url.searchParams.get('host') || url.hostname || process.env.PGHOST || '';
  const mode = /^(\/|%2f)/i.test(host) ? 'disable' : sslModeOf(url.searchParams);

  const failures: unknown[] = [];
  for (const attempt of ATTEMPTS[mode] ?? [mode]) {
    url.searchParams.set('sslmode', attempt);
    // A certificate's file that cannot be read is no failure to connect, and has its own message.
    clientConfig(url.href);
    try {
      return { client: await connectBare(url.href, ANSWER_MS), url };
    } catch (error) {
      failures.push(error);
      if (NO_SERVER.test(describe(error))) break;
    }
  }
  const cause = failures.find((error) => !NO_TLS.test(describe(error))) ?? failures[0];
  const [, cure = ''] = CURES.find(([pattern]) => pattern.test(describe(cause))) ?? [];
  const reason = messageOf(cause).replace(/[.\s]+$/, '');
  throw new Error(`Cannot reach the database: ${reason}. ${cure}`.trim(), { cause });
}
