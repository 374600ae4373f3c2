import { Injectable } from '@nestjs/common';
import { invalid, unknownReference } from '../http/problem';
import {
  parseVersion,
  shippedVersion,
  type TemplateRow,
  type TemplateVersion,
} from './template-version';
import { TemplateRepository } from './template.repository';

const MOST_PARSED = 100;

/** Gives the version that a store prints with: nothing if the only one is on trial in other stores. */
type VersionIn = (store?: string) => TemplateVersion | undefined;

/** Finds the version of a template that a job or a ticket is filled in from. */
@Injectable()
export class TemplateLookupService {
  private readonly parsed = new Map<string, { definition: string; version: TemplateVersion }>();

  constructor(private readonly repository: TemplateRepository) {}

  /** The newest version, but in the stores that it is not tried in the newest that is for all. */
  async inUse(id: string): Promise<VersionIn | undefined> {
    const row = await this.repository.find(id);
    if (!row) return undefined;
    const newest = this.versionOf(row);
    if (row.stores.length === 0) return () => newest;

    const trial = new Set(row.stores);
    const general = await this.repository.newestForAllStores(id);
    return (store) => (!store || trial.has(store) ? newest : general && this.versionOf(general));
  }

  /** The template that a request names. Without a version, that depends on the store. */
  async requested(id: string, version?: number): Promise<(store?: string) => TemplateVersion> {
    if (version === undefined) {
      const versionIn = (await this.inUse(id)) ?? unknownReference('template', id);
      return (store) => versionIn(store) ?? onTrialElsewhere(id);
    }
    const row = await this.repository.find(id, version);
    if (row) return () => this.versionOf(row);
    if (!(await this.repository.find(id))) unknownReference('template', id);
    const detail = `Template "${id}" has no version ${version}.`;
    throw invalid('unknown-template', '/templateVersion', detail);
  }

  private versionOf(row: TemplateRow): TemplateVersion {
    if (row.version === 0) return shippedVersion(row.id);
    const key = `${row.id} ${row.version}`;
    const known = this.parsed.get(key);
    // A template that was removed and added again counts its versions afresh.
    if (known?.definition === row.definition) return known.version;
    const version = parseVersion(row);
    if (this.parsed.size >= MOST_PARSED) this.parsed.clear();
    this.parsed.set(key, { definition: row.definition, version });
    return version;
  }
}

function onTrialElsewhere(id: string): never {
  throw invalid(
    'unknown-template',
    '/template',
    `Template "${id}" is on trial in other stores only.`,
  );
}
