import type { Command } from '@tearbar/database';
import { commandTypes, findingsSchema, idSchema, logSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { uuidPageQuery } from '../http/paging';
import { singleLine, timestamp } from '../http/validation';

export const MOST_ROLLOUT_AGENTS = 10_000;
export const commandStates = [
  'waiting',
  'running',
  'done',
  'failed',
  'cancelled',
  'skipped',
] as const;

const type = z.enum(commandTypes);
const when = z.enum(['now', 'closed']);

export const newCommand = z.strictObject({
  type,
  when: when
    .optional()
    .describe('`closed` waits until the store is. It is the default for an update only.'),
});
export const commandWaitQuery = z.strictObject({
  wait: z.coerce
    .number()
    .min(0)
    .max(300)
    .optional()
    .describe('Seconds to hold the answer until the command has ended.'),
});
export const commandsQuery = uuidPageQuery.extend({
  type: type.optional(),
  state: z.enum(commandStates).optional(),
});

export const commandSchema = z
  .object({
    id: z.uuid(),
    store: idSchema,
    agent: idSchema,
    rollout: z.uuid().nullable(),
    type,
    when,
    build: z.string().nullable().describe('For an update, the SHA-256 of the package.'),
    state: z.enum(commandStates),
    reason: z
      .string()
      .nullable()
      .describe('Why it failed or was skipped. Stable, unlike the message.'),
    message: z.string().nullable(),
    createdAt: timestamp,
    startedAt: timestamp.nullable(),
    finishedAt: timestamp.nullable(),
  })
  .meta({ id: 'Command' });
export const commandWithResult = commandSchema
  .extend({ log: logSchema.optional(), findings: findingsSchema.optional() })
  .meta({ id: 'CommandWithResult' });

const ids = z.array(idSchema).min(1).max(MOST_ROLLOUT_AGENTS);
export const newRollout = newCommand.extend({
  agents: ids.optional(),
  stores: ids.optional(),
  tags: z
    .array(singleLine(64))
    .min(1)
    .max(100)
    .optional()
    .describe(
      'Stores that have any of these. With no agents, stores or tags, it is for every box.',
    ),
  first: z
    .int()
    .min(0)
    .max(100)
    .optional()
    .describe('How many stores go first: 3 for an update or a restart, otherwise 0.'),
  pause: z
    .int()
    .min(0)
    .max(3 * 86_400)
    .optional()
    .describe('Seconds for which those must stay online before the others follow: 600.'),
});
export const rolloutSchema = z
  .object({
    id: z.uuid(),
    type,
    when,
    first: z.int(),
    pause: z.int(),
    state: z.enum(['running', 'done', 'stopped', 'cancelled']),
    message: z.string().nullable().describe('Why it was stopped.'),
    counts: z.record(z.enum(commandStates), z.int()).describe('Its commands, by state.'),
    createdAt: timestamp,
    widenedAt: timestamp.nullable().describe('When the first stores had done well.'),
    finishedAt: timestamp.nullable(),
  })
  .meta({ id: 'Rollout' });

export type NewCommand = z.infer<typeof newCommand>;
export type CommandWaitQuery = z.infer<typeof commandWaitQuery>;
export type CommandsQuery = z.infer<typeof commandsQuery>;
export type CommandView = z.infer<typeof commandSchema>;
export type CommandWithResult = z.infer<typeof commandWithResult>;
export type NewRollout = z.infer<typeof newRollout>;
export type RolloutView = z.infer<typeof rolloutSchema>;

export const commandView = (command: Omit<Command, 'result'>, store: string): CommandView => ({
  id: command.id,
  store,
  agent: command.agentId,
  rollout: command.rolloutId,
  type: command.type as CommandView['type'],
  when: command.when as CommandView['when'],
  build: command.build,
  state: command.state as CommandView['state'],
  reason: command.reason,
  message: command.message,
  createdAt: command.createdAt.toISOString(),
  startedAt: command.startedAt?.toISOString() ?? null,
  finishedAt: command.finishedAt?.toISOString() ?? null,
});
