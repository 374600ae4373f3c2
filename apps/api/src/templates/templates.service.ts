import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { shippedTemplates, type TemplateDefinition } from '@tearbar/document/templates';
import { type Page, page, type PageQuery } from '../http/paging';
import { invalid, unknownReference } from '../http/problem';
import type { TemplateSource } from './template-source';
import type { TemplateView, VersionsQuery } from './template.schemas';

interface Row {
  id: string;
  version: number;
  definition: string;
  createdAt: Date | null;
}

/** One version of a template, ready to be filled in. */
export interface Loaded {
  id: string;
  version: number;
  source: TemplateSource;
  sample: object;
}

const SHIPPED: Row[] = [...shippedTemplates].map(([id, definition]) => ({
  id,
  version: 0,
  definition: JSON.stringify(definition),
  createdAt: null,
}));
const MOST_LOADED = 100;

const VERSIONS = `
  SELECT * FROM templates WHERE id = $1 AND ($2::int IS NULL OR version <= $2)
  ORDER BY version DESC LIMIT $3`;
const NEWEST = `
  SELECT DISTINCT ON (id COLLATE "C") * FROM templates WHERE id COLLATE "C" > $1
  ORDER BY id COLLATE "C", version DESC LIMIT $2`;
const ADD = `
  INSERT INTO templates (id, version, definition) VALUES ($1, $2, $3)
  ON CONFLICT DO NOTHING RETURNING *`;

const view = ({ id, version, definition, createdAt }: Row): TemplateView => ({
  id,
  version,
  builtIn: version === 0,
  ...(JSON.parse(definition) as TemplateDefinition),
  createdAt: createdAt?.toISOString() ?? null,
});

/** The stored templates, with the shipped ones beneath them as version 0. */
@Injectable()
export class TemplatesService {
  private readonly loaded = new Map<string, Loaded & { definition: string }>();

  constructor(private readonly database: Database) {}

  /** `pointer` is where the request names it. */
  async load(id: string, version?: number, pointer = '/template'): Promise<Loaded> {
    const row = await this.row(id, version);
    if (!row && version !== undefined && (await this.row(id))) {
      const detail = `Template "${id}" has no version ${version}.`;
      throw invalid('unknown-template', '/templateVersion', detail);
    }
    return this.parsed(row ?? unknownReference('template', id, pointer));
  }

  async find(id: string, version?: number): Promise<TemplateView | undefined> {
    const row = await this.row(id, version);
    return row && view(row);
  }

  async list(query: PageQuery): Promise<Page<TemplateView>> {
    const { cursor = '', limit } = query;
    const stored = await this.database.query<Row>(NEWEST, cursor, limit + 1);
    const shipped = SHIPPED.filter(({ id }) => id > cursor && !stored.some((row) => row.id === id));
    return page([...stored, ...shipped].sort((a, b) => (a.id < b.id ? -1 : 1)).map(view), query);
  }

  async versions(id: string, { cursor, limit }: VersionsQuery): Promise<Page<TemplateView>> {
    const rows = await this.rows(id, cursor, limit + 1);
    return { data: rows.slice(0, limit).map(view), next: rows[limit]?.version.toString() ?? null };
  }

  /** Adds a version, unless the newest is the same. */
  async save(id: string, posted: TemplateDefinition): Promise<TemplateView> {
    const definition = JSON.stringify(posted);
    for (;;) {
      const newest = await this.row(id);
      if (newest?.definition === definition) return view(newest);
      const version = (newest?.version ?? 0) + 1;
      const [added] = await this.database.query<Row>(ADD, id, version, definition);
      if (added) return view(added);
    }
  }

  private async row(id: string, version?: number): Promise<Row | undefined> {
    const [row] = await this.rows(id, version, 1);
    return version === undefined || row?.version === version ? row : undefined;
  }

  private async rows(id: string, newest: number | undefined, limit: number): Promise<Row[]> {
    const stored = await this.database.query<Row>(VERSIONS, id, newest, limit);
    return [...stored, ...SHIPPED.filter((row) => row.id === id)];
  }

  private parsed({ id, version, definition }: Row): Loaded {
    const key = `${id} ${version}`;
    const known = this.loaded.get(key);
    // A template that was removed and added again counts its versions afresh.
    if (known?.definition === definition) return known;
    const { document, sample = {} } = JSON.parse(definition) as TemplateDefinition;
    const source: TemplateSource = {
      json: JSON.stringify(document),
      locate: ({ pointer, message }) => ({
        pointer: '/data',
        detail: `${message} (Template "${id}", version ${version}, at ${pointer || '/'}.)`,
      }),
    };
    const loaded = { id, version, source, sample, definition };
    if (this.loaded.size >= MOST_LOADED) this.loaded.clear();
    this.loaded.set(key, loaded);
    return loaded;
  }
}
