import { writeFile } from 'node:fs/promises';
import { Command } from 'commander';
import { clientCommand, connect } from './connection';
import type { ClientFlags } from './flags';
import { printable, write, writeBytes, writeJson, writeTable } from './output';
import { readInput } from '../read-input';

interface ImportFlags extends ClientFlags {
  dryRun?: boolean;
  encoding?: string;
  sheet?: string;
}

interface Place {
  row?: number;
  column?: string;
}

type Fault = Place & { detail: string };

export function importCommands(): Command[] {
  const importing = new Command('import')
    .description('add or change stores, agents, printers and stations from a spreadsheet')
    .argument('<file>', 'a CSV or .xlsx file, or - for stdin')
    .option('--dry-run', 'check the file, and say what it would change')
    .option('--encoding <name>', 'of a file that is not Unicode, such as windows-1251')
    .option('--sheet <name>', 'of a workbook in which several could be imported');
  const exporting = new Command('export')
    .description('write the chain as a file that `import` reads')
    .argument('[file]', 'a workbook if it ends in .xlsx, and otherwise CSV; stdout by default');
  return [clientCommand(importing, importFile), clientCommand(exporting, exportFile)];
}

async function importFile(file: string, flags: ImportFlags): Promise<void> {
  const { dryRun = false, encoding, sheet } = flags;
  const client = await connect(flags);
  const body = await readInput(file, process.stdin);
  const fields = dryRun ? 'true' : undefined;
  const query = { dryRun: `${dryRun}`, encoding, sheet, fields } as const;
  const report = await client.post('/v1/import', { body, query }).catch(explain);
  if (flags.json) return writeJson(report);

  const { changes, unchanged, tokens, pollUrls = [], warnings } = report;
  for (const warning of warnings) console.error(`warning: ${inWords(warning, warning.message)}`);
  if (changes.length > 0) {
    writeTable(changes, { ROW: 'row', ACTION: 'action', KIND: 'kind', ID: 'id' });
  }
  const updates = changes
    .filter(({ action }) => action === 'update')
    .flatMap(({ id, fields = [] }) => fields.map((field) => ({ id, ...field })));
  if (updates.length > 0) {
    write('');
    writeTable(updates, { ID: 'id', FIELD: 'field', BEFORE: 'before', AFTER: 'after' });
  }
  const created = changes.filter(({ action }) => action === 'create').length;
  const counts = `${created} new, ${changes.length - created} changed, ${unchanged} unchanged.`;
  write(dryRun ? `${counts} This was a dry run: nothing was saved.` : counts);
  if (tokens.length > 0) {
    write('\nEach token enrols one agent, and is shown only this once.');
    writeTable(tokens, { STORE: 'store', AGENT: 'agent', TOKEN: 'token' });
  }
  if (pollUrls.length > 0) {
    write('\nType each URL into its printer. It is shown only this once.');
    writeTable(pollUrls, { STORE: 'store', PRINTER: 'printer', URL: 'pollUrl' });
  }
}

async function exportFile(file: string | undefined, flags: ClientFlags): Promise<void> {
  if (flags.json) throw new Error('An export is CSV. For JSON, list the printers instead.');
  const format = file?.toLowerCase().endsWith('.xlsx') ? 'xlsx' : undefined;
  const bytes = await (await connect(flags)).get('/v1/export', { query: { format } });
  if (file === undefined || file === '-') writeBytes(bytes);
  else await writeFile(file, bytes);
}

function explain(error: Error & { code?: string; errors?: Fault[] }): never {
  if (error.code !== 'invalid-import') throw error;
  const faults = (error.errors ?? []).map((fault) => `\n  ${inWords(fault, fault.detail)}`);
  throw new Error(`Nothing was imported.${faults.join('')}`, { cause: error });
}

function inWords({ row, column }: Place, text: string): string {
  const place = [row && `row ${row}`, column].filter(Boolean).join(', ');
  return printable(place ? `${place}: ${text}` : text);
}
