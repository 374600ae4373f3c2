import { Injectable } from '@nestjs/common';
import { Database, type Template } from '@tearbar/database';
import { SHIPPED_ROWS, type TemplateRow } from './template-version';

/** In the order of bytes, in which JavaScript sorts the shipped ones among them. */
const NEWEST_OF_EACH = `
  SELECT DISTINCT ON (id COLLATE "C") * FROM templates WHERE id COLLATE "C" > $1
  ORDER BY id COLLATE "C", version DESC LIMIT $2`;

const shipped = (id: string): TemplateRow[] => SHIPPED_ROWS.filter((row) => row.id === id);

/** The stored templates, with the shipped ones beneath them as version 0. */
@Injectable()
export class TemplateRepository {
  constructor(private readonly database: Database) {}

  /** That version, or else the newest. */
  async find(id: string, version?: number): Promise<TemplateRow | undefined> {
    const [row] = await this.versions(id, version, 1);
    return version === undefined || row?.version === version ? row : undefined;
  }

  async newestForAllStores(id: string): Promise<TemplateRow | undefined> {
    const stored = await this.database.prisma.template.findFirst({
      where: { id, stores: { isEmpty: true } },
      orderBy: { version: 'desc' },
    });
    return stored ?? shipped(id)[0];
  }

  /** Newest first, from the version `from` on. */
  async versions(id: string, from: number | undefined, limit: number): Promise<TemplateRow[]> {
    const stored = await this.database.prisma.template.findMany({
      where: { id, version: { lte: from } },
      orderBy: { version: 'desc' },
      take: limit,
    });
    return [...stored, ...shipped(id)];
  }

  async newestOfEach(after: string, limit: number): Promise<TemplateRow[]> {
    const stored = await this.database.query<Template>(NEWEST_OF_EACH, after, limit);
    const unchanged = SHIPPED_ROWS.filter(
      ({ id }) => id > after && !stored.some((row) => row.id === id),
    );
    return [...stored, ...unchanged].sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  /** Resolves with nothing if another request has just taken that version's number. */
  async add(data: Omit<Template, 'createdAt'>): Promise<TemplateRow | undefined> {
    const { template } = this.database.prisma;
    return (await template.createManyAndReturn({ data, skipDuplicates: true }))[0];
  }

  /** Removes the trials above a version, or with none every version. Gives their number. */
  async remove(id: string, trialsAbove?: number): Promise<number> {
    const trials = { version: { gt: trialsAbove }, stores: { isEmpty: false } };
    const where = trialsAbove === undefined ? { id } : { id, ...trials };
    return (await this.database.prisma.template.deleteMany({ where })).count;
  }
}
