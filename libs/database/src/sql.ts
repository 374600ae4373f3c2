import { hashOf } from '@tearbar/runtime';
import pg from 'pg';

export interface Queryable {
  /**
   * Plain SQL, where one statement does what would take Prisma several. Rows come back in camel
   * case, and 64-bit integers as numbers.
   */
  query<Row = never>(text: string, ...values: unknown[]): Promise<Row[]>;
}

const { INT8, TIMESTAMPTZ } = pg.types.builtins;
/** The driver's own reading of a time is several times slower, to allow for years before Christ. */
const parsers: Record<number, (text: string) => unknown> = {
  [INT8]: Number,
  [TIMESTAMPTZ]: (text) => new Date(text),
};
const types: pg.CustomTypesConfig = {
  getTypeParser: (id) => parsers[id] ?? pg.types.getTypeParser(id),
};

/** Statements are constants, so each is prepared once on a connection, under a name of its own. */
const names = new Map<string, string>();

const camelCased = new Map<string, string>();

function camelCase(name: string): string {
  const key =
    camelCased.get(name) ?? name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  camelCased.set(name, key);
  return key;
}

export async function runSql<Row>(
  on: pg.Pool | pg.PoolClient,
  text: string,
  values: unknown[],
): Promise<Row[]> {
  const name = names.get(text) ?? hashOf(text).slice(0, 16);
  names.set(text, name);
  const { fields, rows } = await on.query({ name, text, values, types, rowMode: 'array' });
  const keys = fields.map((field) => camelCase(field.name));
  return rows.map((cells) => {
    const row: Record<string, unknown> = {};
    keys.forEach((key, i) => (row[key] = cells[i]));
    return row as Row;
  });
}
