/** Answers a challenge of HTTP Digest authentication (RFC 7616). Pure, but for its nonce. */
import { createHash, randomBytes } from 'node:crypto';

export interface Login {
  scheme: 'basic' | 'digest';
  user: string;
  password: string;
}

const HASHES = new Map([
  ['md5', 'md5'],
  ['sha-256', 'sha256'],
  ['sha-512-256', 'sha512-256'],
]);

/** A scheme's name, or a parameter with a quoted or a bare value. */
const PART = /([\w-]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;

/** One header may hold several challenges, of several schemes, in the order that it prefers. */
function digestChallengesIn(header: string): Map<string, string>[] {
  const challenges: Map<string, string>[] = [];
  let current: Map<string, string> | undefined;
  for (const [, name = '', quoted, bare] of header.matchAll(PART)) {
    const value = quoted?.replace(/\\(.)/g, '$1') ?? bare;
    if (value !== undefined) current?.set(name.toLowerCase(), value);
    else if (name.toLowerCase() === 'digest') challenges.push((current = new Map()));
    else current = undefined;
  }
  return challenges;
}

/** Node reads and writes headers a byte to a character, and the RFC wants UTF-8 in those bytes. */
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');
const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** The `Authorization` for a GET of `uri`, unless `WWW-Authenticate` has no challenge to answer. */
export function digestAuthorization(
  header: string,
  uri: string,
  login: Pick<Login, 'user' | 'password'>,
  cnonce = randomBytes(16).toString('hex'),
): string | undefined {
  for (const challenge of digestChallengesIn(header)) {
    const { realm = '', nonce, opaque, qop, algorithm = 'MD5' } = Object.fromEntries(challenge);
    const [name = '', session] = algorithm.toLowerCase().split(/(-sess)$/);
    const hashName = HASHES.get(name);
    const takesAuth = qop?.split(',').some((each) => each.trim() === 'auth');
    if (!hashName || nonce === undefined || takesAuth === false) continue;

    const hash = (...parts: string[]): string =>
      createHash(hashName).update(parts.join(':'), 'latin1').digest('hex');
    const [user, count] = [asBytes(login.user), '00000001'];
    const secret = hash(user, realm, asBytes(login.password));
    const response = hash(
      session ? hash(secret, nonce, cnonce) : secret,
      nonce,
      ...(takesAuth ? [count, cnonce, 'auth'] : []),
      hash('GET', uri),
    );
    const quoted = { username: user, realm, nonce, uri, response, opaque };
    return `Digest ${[
      ...Object.entries(quoted).flatMap(([field, value]) =>
        value === undefined ? [] : `${field}=${quote(value)}`,
      ),
      `algorithm=${algorithm}`,
      ...(takesAuth ? ['qop=auth', `nc=${count}`, `cnonce=${quote(cnonce)}`] : []),
    ].join(', ')}`;
  }
  return undefined;
}
