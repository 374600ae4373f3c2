/** TLS to PostgreSQL, from the settings that psql reads. The driver reads several of them otherwise. */
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import { messageOf } from '@tearbar/runtime';

const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];
/** The driver's own mode, which encrypts and never looks at a CA. */
const NO_VERIFY = 'no-verify';
/** The value of `sslrootcert` that stands for the public CAs. */
const SYSTEM = 'system';
/** What the old parameter `ssl` stands for. */
const SWITCHES: Record<string, string> = {
  true: 'require',
  1: 'require',
  false: 'disable',
  0: 'disable',
  [NO_VERIFY]: NO_VERIFY,
};
const FILES = { sslrootcert: 'root.crt', sslcert: 'postgresql.crt', sslkey: 'postgresql.key' };

export const TLS_PARAMETERS = ['ssl', 'sslmode', 'sslpassword', ...Object.keys(FILES)];

const setting = (parameters: URLSearchParams, name: string): string | undefined =>
  parameters.get(name) || process.env[`PG${name.toUpperCase()}`] || undefined;

export function sslModeOf(parameters: URLSearchParams): string {
  const mode =
    parameters.get('sslmode') ||
    SWITCHES[parameters.get('ssl') ?? ''] ||
    process.env.PGSSLMODE ||
    (setting(parameters, 'sslrootcert') === SYSTEM ? 'verify-full' : 'prefer');
  if (MODES.includes(mode) || mode === NO_VERIFY) return mode;
  throw new Error(`The sslmode of DATABASE_URL must be one of: ${MODES.join(', ')}.`);
}

/** `allow` and `prefer` give no TLS here: `resolveDatabaseUrl` replaces them with what works. */
export function tlsOptions(parameters: URLSearchParams): ConnectionOptions | false {
  const mode = sslModeOf(parameters);
  if (['disable', 'allow', 'prefer'].includes(mode)) return false;

  const [cert, key] = [readPem(parameters, 'sslcert'), readPem(parameters, 'sslkey')];
  if (cert && !key) {
    throw new Error(
      'The sslcert of DATABASE_URL is a client certificate, and needs an sslkey. Give a CA as sslrootcert.',
    );
  }
  const client = cert && { cert, key, passphrase: parameters.get('sslpassword') ?? undefined };
  if (setting(parameters, 'sslrootcert') === SYSTEM) return { ...client };

  const ca = mode === NO_VERIFY ? undefined : readPem(parameters, 'sslrootcert');
  if (!ca) return { ...client, rejectUnauthorized: mode.startsWith('verify') };
  return { ...client, ca, ...(mode !== 'verify-full' && { checkServerIdentity: () => undefined }) };
}

function readPem(parameters: URLSearchParams, name: keyof typeof FILES): Buffer | undefined {
  const usual = join(homedir(), '.postgresql', FILES[name]);
  const file = setting(parameters, name) ?? (existsSync(usual) ? usual : undefined);
  if (file === undefined) return undefined;
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (cause) {
    throw new Error(`The ${name} of DATABASE_URL cannot be read: ${messageOf(cause)}`, { cause });
  }
  if (bytes.includes('-----BEGIN ')) return bytes;
  throw new Error(`${file} is not a PEM file, which ${name} needs. Convert it with openssl.`);
}
