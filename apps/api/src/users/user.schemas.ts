import type { User } from '@tearbar/database';
import { z } from 'zod';
import { type Role, roles } from '../access/roles';
import { singleLine, timestamp } from '../http/validation';
import { reachFields, reachView, reachViewFields } from '../keys/reach.schemas';

/** As a browser checks a field for mail, which also allows a host such as `localhost`. */
export const email = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .regex(z.regexes.html5Email, 'An address looks like name@example.com.');

const fields = {
  name: singleLine().nullable(),
  role: z
    .enum(roles)
    .describe(
      'A viewer reads. A manager also prints. An operator also changes things. ' +
        'An admin also manages users and keys, and reads the audit log.',
    ),
};

export const userChange = z.strictObject({ ...fields, ...reachFields }).partial();
export const newUser = userChange.extend({ email, role: fields.role });

export const userSchema = z
  .object({
    id: z.uuid(),
    email: z.string(),
    ...fields,
    ...reachViewFields,
    hasPassword: z.boolean(),
    signedInAt: timestamp.nullable().describe('The last time. Null until they have accepted.'),
    createdAt: timestamp,
  })
  .meta({ id: 'User' });
export const listedUser = userSchema.extend({
  invitationExpiresAt: timestamp.nullable().describe('Null if they have no link that works.'),
});
export const invitedUser = listedUser.extend({
  invitationUrl: z.string().describe('Shown this once. It works once.'),
  mailed: z.boolean().describe('Whether a mail server took the link. If not, pass it on yourself.'),
  warning: z.string().optional().describe('Why the mail server did not take it.'),
});

export type NewUser = z.infer<typeof newUser>;
export type UserChange = z.infer<typeof userChange>;
export type UserView = z.infer<typeof userSchema>;
export type ListedUser = z.infer<typeof listedUser>;
export type InvitedUser = z.infer<typeof invitedUser>;

export const userView = (user: User): UserView => ({
  id: user.id,
  email: user.email,
  name: user.name,
  role: user.role as Role,
  ...reachView(user),
  hasPassword: user.passwordHash !== null,
  signedInAt: user.signedInAt?.toISOString() ?? null,
  createdAt: user.createdAt.toISOString(),
});
