import type { Agent } from '@tearbar/database';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { singleLine, timestamp } from '../http/validation';

export const newAgent = z.strictObject({
  id: idSchema.optional(),
  store: idSchema,
  name: singleLine().optional(),
});
export const agentChange = newAgent.pick({ name: true });
export const agentsQuery = pageQuery.extend({ store: idSchema.optional() });
const journalDamage = z.object({ at: timestamp, cause: z.string() });
export const agentSchema = z
  .object({
    id: idSchema,
    store: idSchema,
    name: z.string(),
    enrolled: z.boolean(),
    version: z.string().nullable(),
    status: z.object({ state: z.enum(['online', 'offline']), at: timestamp }),
    seenAt: timestamp.nullable(),
    journalDamage: journalDamage
      .nullable()
      .describe('The last time that it found its journal damaged.'),
    createdAt: timestamp,
  })
  .meta({ id: 'Agent' });
export const agentWithToken = agentSchema.extend({
  token: z.string().describe('Shown this once. It enrols one agent.'),
});

export type NewAgent = z.infer<typeof newAgent>;
export type AgentChange = z.infer<typeof agentChange>;
export type AgentsQuery = z.infer<typeof agentsQuery>;
export type AgentView = z.infer<typeof agentSchema>;
export type AgentWithToken = z.infer<typeof agentWithToken>;

export const agentView = (agent: Agent): AgentView => ({
  id: agent.id,
  store: agent.storeId,
  name: agent.name ?? agent.id,
  enrolled: agent.passwordHash !== null,
  version: agent.version,
  status: { state: agent.online ? 'online' : 'offline', at: agent.statusAt.toISOString() },
  seenAt: agent.seenAt?.toISOString() ?? null,
  journalDamage: journalDamage.nullable().parse(agent.journalDamage),
  createdAt: agent.createdAt.toISOString(),
});
