import { z } from 'zod';

const version = z.string().describe('It differs once one is added, edited or removed.');

export const versionsSchema = z
  .object({ stores: version, agents: version, printers: version })
  .meta({ id: 'FleetVersions' });
export type Versions = z.infer<typeof versionsSchema>;
