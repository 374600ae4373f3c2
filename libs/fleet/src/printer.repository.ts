import type { Agent, Database, Printer, Store } from '@tearbar/database';
import { defaultMarks } from '@tearbar/document';
import { builtInProfiles, findProfile, type Profile, profileNamed } from '@tearbar/profiles';
import type { Setup } from '@tearbar/protocol';
import { Batcher } from '@tearbar/runtime';
import { profileOf, type ProfileSource } from './printer-profile';
import { printerSetupOf } from './printer-setup';

/** A printer, with what printing on it needs of its profile, its agent and its store. */
export interface ResolvedPrinter extends Printer {
  /** Its profile, with its overrides applied. */
  model: Profile;
  /** Never true of a printer that polls, which has no agent to ask for a job. */
  agentOnline: boolean;
  /** The words for the marks: its store's own, or else those of the store's language. */
  marks: Record<string, string>;
}

type Row = Omit<ResolvedPrinter, 'model'> & ProfileSource & Pick<Store, 'locale'>;

const select = (condition: string): string => `
  SELECT p.*, c.definition AS custom, a.online IS TRUE AS agent_online, s.marks, s.locale
  FROM printers p
  LEFT JOIN agents a ON a.id = p.agent_id
  JOIN stores s ON s.id = p.store_id
  LEFT JOIN custom_profiles c ON c.id = p.profile
  WHERE ${condition}
  ORDER BY p.id`;
const BY_ID = select('p.id = ANY($1)');
const BY_STORE = select('p.store_id = ANY($1)');
const BY_AGENT = select('p.agent_id = ANY($1)');
const REVISIONS = 'SELECT id, revision FROM agents WHERE id = ANY($1)';

/** Reads resolved printers. Every job passes here, so each reading is one prepared statement. */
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

  /** A profile that a user added, or else a built-in one. A later release may have taken its id. */
  async findProfile(id: string): Promise<Profile | undefined> {
    const custom = await this.database.prisma.customProfile.findUnique({ where: { id } });
    return (custom?.definition as Profile | undefined) ?? findProfile(id);
  }

  /** By its id, or by any name of its model. */
  async profileNamed(name: string): Promise<Profile | undefined> {
    return (await this.findProfile(name)) ?? profileNamed(name, await this.profiles());
  }

  async profiles(): Promise<Profile[]> {
    const rows = await this.database.prisma.customProfile.findMany({ orderBy: { id: 'asc' } });
    const all = [...builtInProfiles, ...rows.map(({ definition }) => definition as Profile)];
    return [...new Map(all.map((profile) => [profile.id, profile])).values()];
  }

  /** What an agent is told of its printers. */
  setupOf(agent: string): Promise<Setup | undefined> {
    return this.setups.add(agent);
  }

  private async setupsOf(agents: string[]): Promise<(Setup | undefined)[]> {
    // The revisions are read first: a change in between then only causes one more message.
    const rows = await this.database.jobPool.query<Pick<Agent, 'id' | 'revision'>>(
      REVISIONS,
      agents,
    );
    const setups = new Map(
      rows.map(({ id, revision }): [string, Setup] => [id, { revision, printers: [] }]),
    );
    for (const printer of (await this.read(BY_AGENT, agents)).values()) {
      setups.get(printer.agentId ?? '')?.printers.push(printerSetupOf(printer));
    }
    return agents.map((agent) => setups.get(agent));
  }

  private async read(statement: string, keys: string[]): Promise<Map<string, ResolvedPrinter>> {
    const rows = await this.database.jobPool.query<Row>(statement, keys);
    return new Map(
      rows.map((row) => {
        const marks = { ...defaultMarks(row.locale), ...row.marks };
        return [row.id, { ...row, marks, model: profileOf(row) }];
      }),
    );
  }
}
