/** The import's and the export's work on a whole file. It runs in worker threads. */
import { checkpoint } from '@tearbar/checkpoint';
import { mismatchOf } from '@tearbar/polling';
import {
  applyOverrides,
  builtInProfiles,
  type Profile,
  type ProfileOverrides,
} from '@tearbar/profiles';
import { messageOf } from '@tearbar/runtime';
import { byStore, type ChainRows, rowsOf, type StationFields } from './chain';
import { decode } from './decoding';
import type { ImportReport } from './import.schemas';
import { type Issue, refusal } from './issues';
import { fromJson, type Json, toJson } from './json';
import { ImportPlan, isChange, type Planned } from './plan';
import { checkRows, type Row } from './rows';
import { readSheet, writeSheet } from './sheet';
import { updated, type Writes, writesFor } from './writes';

/** Parsing has no checkpoints, so its time is estimated from these. */
const [CSV_BYTES_PER_MS, JSON_BYTES_PER_MS] = [3000, 50_000];

interface CheckedFile {
  rows: Row[];
  faults: Issue[];
  warnings: Issue[];
}

/** Checks all that can be checked without the chain. Throws if the file cannot be read as rows. */
export function readImport({
  file,
  encoding,
}: {
  file: Uint8Array;
  encoding?: string;
}): Json<CheckedFile> {
  checkpoint(file.length / CSV_BYTES_PER_MS);
  const decoded = decode(Buffer.from(file.buffer, file.byteOffset, file.length), encoding);
  const sheet = readSheet(decoded.text);
  return toJson({ ...checkRows(sheet.rows), warnings: [...decoded.warnings, ...sheet.warnings] });
}

/** Throws every fault of the file, if it has any. A dry run has no writes. */
export function planImport(input: {
  file: Json<CheckedFile>;
  chain: Json<ChainRows>;
  customProfiles: Profile[];
  dryRun: boolean;
  /** Of the poll URLs. */
  baseUrl: string;
}): { report: Json<ImportReport>; writes?: Writes } {
  checkpoint((input.file.length + input.chain.length) / JSON_BYTES_PER_MS);
  const [file, chain, { dryRun }] = [fromJson(input.file), byStore(fromJson(input.chain)), input];
  const profiles = new Map(
    [...builtInProfiles, ...input.customProfiles].map((each) => [each.id, each]),
  );
  const plan = new ImportPlan(file.rows, chain, [...profiles.values()]);
  // A backup may be missing only because its own row is at fault.
  const certain = plan.faults.filter(
    ({ column }) => file.faults.length === 0 || column !== 'backup',
  );
  const faults = [
    ...file.faults,
    ...certain,
    ...unsuitableOverrides(plan, profiles),
    ...unsuitableConnections(plan, profiles),
  ];
  if (faults.length > 0) throw refusal(faults);

  const {
    writes,
    tokens = [],
    pollUrls = [],
  } = dryRun ? {} : writesFor(plan, chain, input.baseUrl);
  const warnings = [...file.warnings, ...plan.warnings].map(({ detail, ...place }) => ({
    ...place,
    message: detail,
  }));
  const report = { dryRun, rows: file.rows.length, ...summaryOf(plan), tokens, pollUrls, warnings };
  return { report: toJson<ImportReport>(report), writes };
}

export function writeExport(chain: Json<ChainRows>): Uint8Array {
  // Writing the file takes about as long as reading it.
  checkpoint(chain.length / CSV_BYTES_PER_MS);
  const rows = byStore(fromJson(chain)).flatMap((store) => {
    checkpoint();
    return rowsOf(store);
  });
  return new TextEncoder().encode(writeSheet(rows));
}

/** The printers whose overrides do not suit the profile that the file gives them. */
function unsuitableOverrides({ printers }: ImportPlan, profiles: Map<string, Profile>): Issue[] {
  return updated(printers).flatMap(({ row, before, after }) => {
    checkpoint();
    const profile = before.profile !== after.profile && profiles.get(after.profile);
    try {
      if (profile) applyOverrides(profile, before.overrides as ProfileOverrides);
      return [];
    } catch (error) {
      const detail = `The printer's overrides do not suit this profile: ${messageOf(error)}`;
      return { row, column: 'profile', detail };
    }
  });
}

function unsuitableConnections({ printers }: ImportPlan, profiles: Map<string, Profile>): Issue[] {
  return printers.flatMap(({ row, after }) => {
    const profile = profiles.get(after.profile);
    const detail = profile && mismatchOf(after.connection, profile);
    return detail ? { row, column: 'connection', detail } : [];
  });
}

function summaryOf(plan: ImportPlan): Pick<ImportReport, 'changes' | 'unchanged'> {
  const { stores, agents, printers, stations } = plan;
  const changesOf = <T extends object>(
    kind: ImportReport['changes'][number]['kind'],
    planned: Planned<T>[],
    idOf: (record: T) => string,
  ): ImportReport['changes'] =>
    planned.filter(isChange).map(({ row, before, after }) => ({
      kind,
      id: idOf(after),
      action: before ? 'update' : 'create',
      row,
    }));
  const changes = [
    ...changesOf('store', stores, ({ id }) => id),
    ...changesOf('agent', agents, ({ id }) => id),
    ...changesOf('printer', printers, ({ id }) => id),
    ...changesOf('station', stations, ({ storeId, name }: StationFields) => `${storeId}/${name}`),
  ];
  const total = stores.length + agents.length + printers.length + stations.length;
  return { changes, unchanged: total - changes.length };
}
