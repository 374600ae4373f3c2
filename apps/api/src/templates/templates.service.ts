import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { shippedTemplates, type TemplateDefinition } from '@tearbar/document/templates';
import type { Caller } from '../access/caller';
import { FaultsService } from '../alerts/faults.service';
import { type Page, page, type PageQuery } from '../http/paging';
import { notFound, Problem, unknownReference } from '../http/problem';
import { TemplateCheckService } from './template-check.service';
import type { TemplateRow } from './template-version';
import { TemplateRepository } from './template.repository';
import type {
  SavedTemplate,
  TemplateChange,
  TemplateView,
  VersionsQuery,
} from './template.schemas';

const view = (
  caller: Caller,
  { id, version, definition, stores, createdAt }: TemplateRow,
): TemplateView => ({
  id,
  version,
  builtIn: version === 0,
  ...(JSON.parse(definition) as TemplateDefinition),
  stores: stores.length > 0 ? stores.filter((store) => caller.sees(store)) : null,
  createdAt: createdAt?.toISOString() ?? null,
});

/** Reads, saves and removes templates. */
@Injectable()
export class TemplatesService {
  constructor(
    private readonly checks: TemplateCheckService,
    private readonly database: Database,
    private readonly faults: FaultsService,
    private readonly repository: TemplateRepository,
  ) {}

  async read(caller: Caller, id: string, version?: number): Promise<TemplateView> {
    const kind = version === undefined ? 'template' : `version ${version} of template`;
    return view(caller, (await this.repository.find(id, version)) ?? notFound(kind, id));
  }

  async list(caller: Caller, query: PageQuery): Promise<Page<TemplateView>> {
    const rows = await this.repository.newestOfEach(query.cursor ?? '', query.limit + 1);
    return page(
      rows.map((row) => view(caller, row)),
      query,
    );
  }

  async versions(
    caller: Caller,
    id: string,
    { cursor, limit }: VersionsQuery,
  ): Promise<Page<TemplateView>> {
    const rows = await this.repository.versions(id, cursor, limit + 1);
    if (rows.length === 0) notFound('template', id);
    const data = rows.slice(0, limit).map((row) => view(caller, row));
    return { data, next: rows[limit]?.version.toString() ?? null };
  }

  /** Adds a version, unless the newest is the same. What fails in its checks is a warning. */
  async save(
    caller: Caller,
    id: string,
    change: TemplateChange,
    dryRun: boolean,
  ): Promise<SavedTemplate> {
    caller.requireAllStores();
    const { stores: chosen, ...posted } = change;
    const stores = await this.existingStores(chosen ?? []);
    const warnings = await this.checks.check(caller, id, posted);
    const definition = JSON.stringify(posted);
    for (;;) {
      const newest = await this.repository.find(id);
      if (newest?.definition === definition && isDeepStrictEqual(newest.stores, stores)) {
        return { ...view(caller, newest), warnings };
      }
      const next = { id, version: (newest?.version ?? 0) + 1, definition, stores };
      const added = dryRun ? { ...next, createdAt: null } : await this.repository.add(next);
      if (!added) continue;
      if (!dryRun) await this.faults.templateChanged(id);
      return { ...view(caller, added), warnings };
    }
  }

  async endTrial(caller: Caller, id: string): Promise<void> {
    caller.requireAllStores();
    const general = await this.repository.newestForAllStores(id);
    const removed = await this.repository.remove(id, general?.version ?? 0);
    if (removed === 0) notFound('trial of template', id);
    await this.faults.templateChanged(id);
  }

  async remove(caller: Caller, id: string): Promise<void> {
    caller.requireAllStores();
    if ((await this.repository.remove(id)) > 0) return this.faults.templateChanged(id);
    if (!shippedTemplates.has(id)) notFound('template', id);
    throw new Problem(409, 'built-in', `Template "${id}" is shipped, and cannot be removed.`);
  }

  /** Sorted, and each once. */
  private async existingStores(ids: string[]): Promise<string[]> {
    const where = { id: { in: ids } };
    const stores = await this.database.prisma.store.findMany({ where, select: { id: true } });
    const found = new Set(stores.map(({ id }) => id));
    for (const [index, id] of ids.entries()) {
      if (!found.has(id)) unknownReference('store', id, `/stores/${index}`);
    }
    return [...found].sort();
  }
}
