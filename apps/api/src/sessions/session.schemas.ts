import { NO_STORE_IN_REACH } from '@tearbar/fleet';
import { z } from 'zod';
import type { Authentication } from '../access/credential-cache';
import { singleLine, timestamp } from '../http/validation';
import { keySchema, keyView } from '../keys/key.schemas';
import { email, userSchema, userView } from '../users/user.schemas';

const SHORTEST_PASSWORD = 10;

const password = z.string().max(256, 'A password has at most 256 characters.');
const newPassword = password.min(
  SHORTEST_PASSWORD,
  `A password needs at least ${SHORTEST_PASSWORD} characters.`,
);
export const linkToken = z.string().max(200);

export const signIn = z
  .strictObject({
    key: z.string().trim().max(1000).describe('Or as the bearer key.'),
    email: email.describe('With `password`, in place of a key.'),
    password,
  })
  .partial()
  .optional();
export const acceptance = z.strictObject({
  token: linkToken,
  password: newPassword,
  name: singleLine().optional(),
});
export const passwordChange = z.strictObject({ current: password, password: newPassword });

export const sessionSchema = z
  .object({
    key: keySchema.describe("For a user, their name and rights in a key's form."),
    user: userSchema.nullable(),
    stores: z.array(z.string()).nullable().describe('Those in reach now. Null for every store.'),
    expiresAt: timestamp.nullable(),
  })
  .meta({ id: 'Session' });
export type SignIn = z.infer<typeof signIn>;
export type Acceptance = z.infer<typeof acceptance>;
export type PasswordChange = z.infer<typeof passwordChange>;
export type SessionView = z.infer<typeof sessionSchema>;

export const sessionView = ({ caller, expiresAt }: Authentication): SessionView => ({
  key: keyView(caller.key),
  user: caller.user ? userView(caller.user) : null,
  stores: caller.stores?.filter((id) => id !== NO_STORE_IN_REACH) ?? null,
  expiresAt: expiresAt?.toISOString() ?? null,
});
