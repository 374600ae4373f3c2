import { Injectable } from '@nestjs/common';
import { type Agent, Database, type Prisma, refusalOf } from '@tearbar/database';
import { resolveProfile } from '@tearbar/fleet';
import { builtInProfiles, type Profile, type ProfileOverrides } from '@tearbar/profiles';
import { hashOf, messageOf } from '@tearbar/runtime';
import { newToken } from '../agents/token';
import { Problem } from '../http/problem';
import { resetForNewDevice, unreportedStatus } from '../printers/device-change';
import { PrintersService } from '../printers/printers.service';
import type { Station } from '../stations/station.schemas';
import { decode } from './decoding';
import { refusal, type Remark } from './faults';
import type { ImportQuery, Report } from './import.schemas';
import { isChange, Plan, type Wish } from './plan';
import { readChain } from './read-chain';
import { checkRows } from './rows';
import { readSheet } from './sheet';

type Transaction = Prisma.TransactionClient;

const ROWS_A_STATEMENT = 250;
const TRANSACTION = { maxWait: 10_000, timeout: 120_000 };

const created = <T>(wishes: Wish<T>[]): T[] =>
  wishes.filter(({ before }) => !before).map(({ after }) => after);
const updated = <T extends object, S extends T>(wishes: Wish<T, S>[]): Required<Wish<T, S>>[] =>
  wishes.filter((wish): wish is Required<Wish<T, S>> => Boolean(wish.before) && isChange<T>(wish));

/** Brings the chain in line with a file, in one transaction. It never removes a record. */
@Injectable()
export class Importer {
  constructor(
    private readonly database: Database,
    private readonly printers: PrintersService,
  ) {}

  async import(file: Buffer, query: ImportQuery): Promise<Report> {
    const dryRun = query.dryRun === 'true';
    const decoded = decode(file, query.encoding);
    const sheet = readSheet(decoded.text);
    const { rows, faults } = checkRows(sheet.rows);

    const work = async (transaction: Transaction): Promise<[Plan, Report['tokens']]> => {
      // Imports take turns with each other and with changes to stations, and hold up no job.
      await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('tearbar import'))`;
      await transaction.$executeRaw`SELECT FROM stores ORDER BY id FOR NO KEY UPDATE`;
      const chain = await readChain(transaction);
      const profiles = await profilesIn(transaction);
      const plan = new Plan(rows, chain, [...profiles.keys()]);
      // A backup may be missing only because its own row is at fault.
      const sure = plan.faults.filter(({ column }) => faults.length === 0 || column !== 'backup');
      const all = [...faults, ...sure, ...misfits(plan, profiles)];
      if (all.length > 0) throw refusal(all);
      return [plan, dryRun ? [] : await apply(transaction, plan)];
    };
    const [plan, tokens] = await this.database.prisma
      .$transaction(work, TRANSACTION)
      .catch((error: unknown) => {
        const detail = 'The chain was changed meanwhile, and nothing was imported. Try again.';
        throw refusalOf(error) ? new Problem(409, 'import-conflict', detail) : error;
      });
    if (!dryRun) await this.tellAgents(plan);

    const warnings = [...decoded.warnings, ...sheet.warnings, ...plan.warnings].map(
      ({ detail, ...place }) => ({ ...place, message: detail }),
    );
    return { dryRun, rows: rows.length, ...summaryOf(plan), tokens, warnings };
  }

  private async tellAgents({ printers }: Plan): Promise<void> {
    const outdated = updated(printers).filter(
      ({ before, after }) => before.agentId !== after.agentId || before.profile !== after.profile,
    );
    for (const { before } of outdated) await this.printers.recompile(before);
    const agents = printers
      .filter(isChange)
      .flatMap(({ before, after }) => [after.agentId, (before ?? after).agentId]);
    if (agents.length > 0) await this.printers.reconfigure([...new Set(agents)]);
  }
}

async function profilesIn(transaction: Transaction): Promise<Map<string, Profile>> {
  const custom = await transaction.customProfile.findMany();
  return new Map([
    ...builtInProfiles.map((profile) => [profile.id, profile] as const),
    ...custom.map(({ id, definition }) => [id, definition as Profile] as const),
  ]);
}

/** The printers whose overrides do not suit the profile that the file gives them. */
function misfits({ printers }: Plan, profiles: Map<string, Profile>): Remark[] {
  return updated(printers).flatMap(({ row, before, after }) => {
    const profile = profiles.get(after.profile);
    try {
      if (profile) resolveProfile(profile, before.overrides as ProfileOverrides);
      return [];
    } catch (error) {
      const detail = `The printer's overrides do not suit this profile: ${messageOf(error)}`;
      return { row, column: 'profile', detail };
    }
  });
}

async function apply(transaction: Transaction, plan: Plan): Promise<Report['tokens']> {
  const { store, agent, station } = transaction;
  await createAll(store, created(plan.stores));
  for (const { after } of updated(plan.stores)) {
    await store.update({ where: { id: after.id }, data: after });
  }

  const tokens = created(plan.agents).map(({ id, storeId }) => ({
    agent: id,
    store: storeId,
    token: newToken(),
  }));
  await createAll(
    agent,
    tokens.map((each) => ({
      id: each.agent,
      storeId: each.store,
      tokenHash: hashOf(each.token),
    })),
  );
  await applyPrinters(transaction, plan);

  await createAll(station, created(plan.stations));
  for (const { after } of updated(plan.stations)) {
    const { storeId, name } = after;
    await station.update({ where: { storeId_name: { storeId, name } }, data: after });
  }
  return tokens;
}

async function applyPrinters(transaction: Transaction, { printers }: Plan): Promise<void> {
  const { agent, printer } = transaction;
  const agents = new Map((await agent.findMany()).map((each) => [each.id, each]));
  const unheard = (agentId: string): object => unreportedStatus(agents.get(agentId) as Agent);

  // A backup may come later in the file, so the new printers go in before any is linked.
  const added = created(printers);
  await createAll(
    printer,
    added.map((each) => ({ ...each, ...unheard(each.agentId), backupId: null })),
  );
  const linked = added.filter(({ backupId }) => backupId);
  const [ids, backups] = [linked.map(({ id }) => id), linked.map(({ backupId }) => backupId)];
  await transaction.$executeRaw`
    UPDATE printers SET backup_id = link.backup
    FROM unnest(${ids}::text[], ${backups}::text[]) AS link (id, backup)
    WHERE printers.id = link.id`;

  for (const { before, after } of updated(printers)) {
    const moved = before.agentId !== after.agentId;
    const data = {
      ...after,
      ...(moved && unheard(after.agentId)),
      ...resetForNewDevice(before, after),
    };
    await printer.update({ where: { id: after.id }, data });
  }
}

function summaryOf(plan: Plan): Pick<Report, 'changes' | 'unchanged'> {
  const { stores, agents, printers, stations } = plan;
  const changesOf = <T extends object>(
    kind: Report['changes'][number]['kind'],
    wishes: Wish<T>[],
    idOf: (record: T) => string,
  ): Report['changes'] =>
    wishes.filter(isChange).map(({ row, before, after }) => ({
      kind,
      id: idOf(after),
      action: before ? 'update' : 'create',
      row,
    }));
  const changes = [
    ...changesOf('store', stores, ({ id }) => id),
    ...changesOf('agent', agents, ({ id }) => id),
    ...changesOf('printer', printers, ({ id }) => id),
    ...changesOf('station', stations, ({ storeId, name }: Station) => `${storeId}/${name}`),
  ];
  const total = stores.length + agents.length + printers.length + stations.length;
  return { changes, unchanged: total - changes.length };
}

/** In parts, because Prisma builds a statement without yielding, and jobs would wait for it. */
async function createAll<Row>(
  table: { createMany(args: { data: Row[] }): Promise<unknown> },
  rows: Row[],
): Promise<void> {
  for (let at = 0; at < rows.length; at += ROWS_A_STATEMENT) {
    await table.createMany({ data: rows.slice(at, at + ROWS_A_STATEMENT) });
  }
}
