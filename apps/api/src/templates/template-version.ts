import type { Template } from '@tearbar/database';
import { shippedTemplates, type TemplateDefinition } from '@tearbar/document/templates';
import type { TemplateSource } from './template-source';

/** A stored version, or a shipped template as version 0. */
export type TemplateRow = Omit<Template, 'createdAt'> & { createdAt: Date | null };

/** One version of a template, ready to be filled in. */
export interface TemplateVersion {
  id: string;
  version: number;
  source: TemplateSource;
  sample: object;
}

export const SHIPPED_ROWS: TemplateRow[] = [...shippedTemplates].map(([id, definition]) => ({
  id,
  version: 0,
  definition: JSON.stringify(definition),
  stores: [],
  createdAt: null,
}));

export function parseVersion({ id, version, definition }: TemplateRow): TemplateVersion {
  const { document, sample = {} } = JSON.parse(definition) as TemplateDefinition;
  const source: TemplateSource = {
    json: JSON.stringify(document),
    locate: ({ pointer, message }) => ({
      pointer: '/data',
      detail: `${message} (Template "${id}", version ${version}, at ${pointer || '/'}.)`,
    }),
  };
  return { id, version, source, sample };
}

const SHIPPED_VERSIONS = new Map(SHIPPED_ROWS.map((row) => [row.id, parseVersion(row)]));

export function shippedVersion(id: string): TemplateVersion {
  const version = SHIPPED_VERSIONS.get(id);
  if (!version) throw new Error(`No template "${id}" is shipped.`);
  return version;
}
