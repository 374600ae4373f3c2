import { createHash, randomBytes } from 'node:crypto';

export const newSecret = (prefix = ''): string => prefix + randomBytes(32).toString('base64url');

/** Secrets are long and random, so a fast hash protects them and can be looked up by index. */
export const hashOf = (secret: string | Uint8Array): string =>
  createHash('sha256').update(secret).digest('hex');
