/** The import's and the export's work on a whole file. It runs in worker threads. */
import { checkpoint } from '@tearbar/checkpoint';
import { mismatchOf } from '@tearbar/polling';
import { applyOverrides, builtInProfiles, type Profile } from '@tearbar/profiles';
import { messageOf } from '@tearbar/runtime';
import { byStore, type ChainRows } from './chain';
import type { Cells, Column } from './columns';
import { decode } from './decoding';
import { rowsOf } from './export';
import type { FileFormat, ImportQuery, ImportReport } from './import.schemas';
import { type Issue, refusal } from './issues';
import { fromJson, type Json, toJson } from './json';
import { ImportPlan } from './plan';
import { summaryOf } from './report';
import { checkRows, type Row } from './rows';
import { SAMPLE_COLUMNS, SAMPLE_ROWS } from './sample';
import { readSheet, writeSheet } from './sheet';
import type { Table } from './table';
import { readWorkbook } from './workbook';
import { isWorkbook } from './workbook-parts';
import { writeWorkbook } from './workbook-writer';
import { changesModel, type Writes, writesFor } from './writes';

/** Parsing has no checkpoints, so its time is estimated from these. */
const [CSV_BYTES_PER_MS, JSON_BYTES_PER_MS] = [3000, 50_000];

interface CheckedFile {
  rows: Row[];
  faults: Issue[];
  warnings: Issue[];
  sheet?: string;
}

function readCsv(file: Buffer, encoding?: string): Table {
  checkpoint(file.length / CSV_BYTES_PER_MS);
  const decoded = decode(file, encoding);
  const { rows, warnings } = readSheet(decoded.text);
  return { rows, warnings: [...decoded.warnings, ...warnings] };
}

/** Checks all that can be checked without the chain. Throws if the file cannot be read as rows. */
export async function readImport(
  input: { file: Uint8Array } & Pick<ImportQuery, 'encoding' | 'sheet'>,
): Promise<Json<CheckedFile>> {
  const file = Buffer.from(input.file.buffer, input.file.byteOffset, input.file.length);
  const table = isWorkbook(file)
    ? await readWorkbook(file, input.sheet)
    : readCsv(file, input.encoding);
  return toJson({ ...table, ...checkRows(table.rows) });
}

/** Throws every fault of the file, if it has any. A dry run has no writes. */
export function planImport(input: {
  file: Json<CheckedFile>;
  chain: Json<ChainRows>;
  customProfiles: Profile[];
  dryRun: boolean;
  withFields: boolean;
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
    ({ column }) => file.faults.length === 0 || (column !== 'backup' && column !== 'redirect'),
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
  const report = {
    dryRun,
    sheet: file.sheet,
    rows: file.rows.length,
    ...summaryOf(plan, input.withFields),
    tokens,
    pollUrls,
    warnings,
  };
  return { report: toJson<ImportReport>(report), writes };
}

const writeFile = (format: FileFormat, rows: Cells[], columns?: Column[]): Uint8Array =>
  format === 'xlsx'
    ? writeWorkbook(rows, columns)
    : new TextEncoder().encode(writeSheet(rows, columns));

export const writeSample = (format: FileFormat): Uint8Array =>
  writeFile(format, SAMPLE_ROWS, SAMPLE_COLUMNS);

export function writeExport({
  chain,
  format,
}: {
  chain: Json<ChainRows>;
  format: FileFormat;
}): Uint8Array {
  // Writing the file takes about as long as reading it.
  checkpoint(chain.length / CSV_BYTES_PER_MS);
  const rows = byStore(fromJson(chain)).flatMap((store) => {
    checkpoint();
    return rowsOf(store);
  });
  return writeFile(format, rows);
}

/** The printers whose overrides do not suit the profile that the file gives them. */
function unsuitableOverrides({ printers }: ImportPlan, profiles: Map<string, Profile>): Issue[] {
  return printers.filter(changesModel).flatMap(({ row, before, after }) => {
    checkpoint();
    const profile = Object.keys(after.overrides).length > 0 && profiles.get(after.profile);
    try {
      if (profile) applyOverrides(profile, after.overrides);
      return [];
    } catch (error) {
      const detail = `The printer's overrides do not suit this profile: ${messageOf(error)}`;
      return {
        row,
        column: before && before.profile !== after.profile ? 'profile' : 'overrides',
        detail,
      };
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
