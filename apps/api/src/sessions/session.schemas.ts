import { z } from 'zod';
import type { Authentication } from '../access/credential-cache';
import { timestamp } from '../http/validation';
import { keySchema, keyView } from '../keys/key.schemas';

export const signIn = z
  .strictObject({ key: z.string().trim().max(1000).optional().describe('Or as the bearer key.') })
  .optional();
export const sessionSchema = z
  .object({ key: keySchema, expiresAt: timestamp.nullable() })
  .meta({ id: 'Session' });
export type SignIn = z.infer<typeof signIn>;
export type SessionView = z.infer<typeof sessionSchema>;

export const sessionView = ({ caller, expiresAt }: Authentication): SessionView => ({
  key: keyView(caller.key),
  expiresAt: expiresAt?.toISOString() ?? null,
});
