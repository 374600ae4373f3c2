import type { Database, Printer } from '@tearbar/database';
import {
  applyOverrides,
  findProfile,
  type Profile,
  type ProfileOverrides,
} from '@tearbar/profiles';
import type { PrinterSetup, Setup } from '@tearbar/protocol';
import { Batcher } from '@tearbar/runtime';

export interface ResolvedPrinter extends Printer {
  /** Its profile, with its overrides applied. */
  model: Profile;
  agentOnline: boolean;
  /** Its store's own words for the marks. */
  marks: Record<string, string>;
}

/** What a printer's model is made from. `custom` is the definition of a profile that a user added. */
export type ProfileSource = Pick<Printer, 'id' | 'profile' | 'overrides'> & {
  custom: Profile | null;
};

type Row = Omit<ResolvedPrinter, 'model'> & ProfileSource;

const select = (condition: string): string => `
  SELECT p.*, c.definition AS custom, a.online AS agent_online, s.marks
  FROM printers p
  JOIN agents a ON a.id = p.agent_id
  JOIN stores s ON s.id = p.store_id
  LEFT JOIN custom_profiles c ON c.id = p.profile
  WHERE ${condition}
  ORDER BY p.id`;
const BY_ID = select('p.id = ANY($1)');
const BY_STORE = select('p.store_id = ANY($1)');
const BY_AGENT = select('p.agent_id = ANY($1)');
const REVISIONS = 'SELECT id, revision FROM agents WHERE id = ANY($1)';

/** Reads printers together with all that printing on them depends on. */
export class PrinterRepository {
  private readonly lookups = new Batcher(async (ids: string[]) => {
    const printers = await this.findMany(ids);
    return ids.map((id) => printers.get(id));
  });
  private readonly setups = new Batcher((agents: string[]) => this.setupsOf(agents));

  constructor(private readonly database: Database) {}

  find(id: string): Promise<ResolvedPrinter | undefined> {
    return this.lookups.add(id);
  }

  findMany(ids: Iterable<string>): Promise<Map<string, ResolvedPrinter>> {
    return this.read(BY_ID, [...new Set(ids)]);
  }

  inStores(stores: Iterable<string>): Promise<Map<string, ResolvedPrinter>> {
    return this.read(BY_STORE, [...new Set(stores)]);
  }

  /** A built-in profile, or one that a user added. */
  async findProfile(id: string): Promise<Profile | undefined> {
    const builtIn = findProfile(id);
    if (builtIn) return builtIn;
    const custom = await this.database.prisma.customProfile.findUnique({ where: { id } });
    return custom?.definition as Profile | undefined;
  }

  /** What an agent is told of its printers. */
  setupOf(agent: string): Promise<Setup | undefined> {
    return this.setups.add(agent);
  }

  private async setupsOf(agents: string[]): Promise<(Setup | undefined)[]> {
    // The revisions are read first: a change in between then only causes one more message.
    const rows = await this.database.jobPool.query<{ id: string; revision: number }>(
      REVISIONS,
      agents,
    );
    const setups = new Map(
      rows.map(({ id, revision }): [string, Setup] => [id, { revision, printers: [] }]),
    );
    for (const printer of (await this.read(BY_AGENT, agents)).values()) {
      setups.get(printer.agentId)?.printers.push(printerSetupOf(printer));
    }
    return agents.map((agent) => setups.get(agent));
  }

  private async read(statement: string, keys: string[]): Promise<Map<string, ResolvedPrinter>> {
    const rows = await this.database.jobPool.query<Row>(statement, keys);
    return new Map(rows.map((row) => [row.id, { ...row, model: modelOf(row) }]));
  }
}

export function modelOf({ id, profile, custom, overrides }: ProfileSource): Profile {
  const base = custom ?? findProfile(profile);
  if (!base) throw new Error(`Printer ${id} has the unknown profile ${profile}.`);
  return resolveProfile(base, overrides as ProfileOverrides);
}

const MOST_RESOLVED = 500;
const resolved = new Map<string, Profile>();

/** Equal profiles come out as one object, since the compiler keeps its tables by object. */
export function resolveProfile(base: Profile, overrides: ProfileOverrides): Profile {
  const key = JSON.stringify([base === findProfile(base.id) ? base.id : base, overrides]);
  const profile = resolved.get(key) ?? applyOverrides(base, overrides);
  if (resolved.size >= MOST_RESOLVED) resolved.clear();
  resolved.set(key, profile);
  return profile;
}

function printerSetupOf({ id, connection, shared, paused, model }: ResolvedPrinter): PrinterSetup {
  const { asb, confirmation, paperStatusEndBits, clearBuffer, stopAtPaperEnd } = model.status;
  const realtime =
    model.status.realtime && (!model.status.realtimeSerialOnly || connection.startsWith('serial:'));
  return {
    id,
    connection,
    shared,
    paused,
    receiveBuffer: model.receiveBuffer,
    status: { asb, realtime, confirmation, paperStatusEndBits, clearBuffer, stopAtPaperEnd },
  };
}
