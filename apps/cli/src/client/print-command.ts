import type { Job, NewJob, TearbarError } from '@tearbar/client';
import { encodingOfJson, parseJson } from '@tearbar/runtime';
import { Command, Option } from 'commander';
import { clientCommand, connect } from './connection';
import { asNumber, type ClientFlags } from './flags';
import { printable, write, writeJson } from './output';
import { checkPages, looksLikeJson, looksLikePdf, pdfTicket, readInput } from '../read-input';

const PICTURE = /^(\x89PNG|\xff\xd8\xff|RIFF....WEBP)/s;
const SVG = /^\s*(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)?(<!DOCTYPE svg|<svg[\s>])/;
const GOOD_ENDS = ['printed', 'sent'];
const BAD_ENDS = ['unconfirmed', 'failed', 'expired', 'canceled'];
/** The job is accepted, and may still print. */
const NOT_YET = 2;

interface PrintFlags extends ClientFlags {
  template?: string;
  raw?: boolean;
  pages?: string;
  wait: number;
  idempotencyKey?: string;
}

export function printCommand(): Command {
  const command = new Command('print')
    .description('print a file, and say whether it came out')
    .argument('<file>', 'a JSON document, a PDF, a picture, text or ESC/POS bytes; - for stdin')
    .option('--printer <id>', 'the printer')
    .option('--store <id>', 'with --station, instead of a printer')
    .option('--station <name>', 'a station of that store')
    .option('--template <id>', 'print this template, with the file as its data')
    .addOption(new Option('--raw', 'send the bytes as they are').conflicts('template'))
    .addOption(
      new Option('--pages <ranges>', 'of a PDF, such as 1,3-').conflicts(['template', 'raw']),
    )
    .option('--copies <number>', 'how many', asNumber)
    .option('--expires-in <seconds>', 'give up if it has not started by then', asNumber)
    .option('--print-at <time>', 'hold it until then, such as 2030-01-01T11:30:00Z')
    .option('--wait <seconds>', 'how long to wait for the outcome; 0 for not at all', asNumber, 30)
    .option('--idempotency-key <key>', 'makes the command safe to repeat');
  return clientCommand(command, print);
}

async function print(file: string, flags: PrintFlags): Promise<void> {
  const { server, json, template, raw, pages, wait, idempotencyKey, ...fields } = flags;
  if (!('printer' in fields || ('store' in fields && 'station' in fields)))
    throw new Error('Say where: --printer, or --store with --station.');
  const client = await connect(flags);
  const body = { ...fields, ...contentOf(file, await readInput(file, process.stdin), flags) };
  const job = await client.print(body as NewJob, { wait, idempotencyKey }).catch(warnOfTwin);

  for (const { message } of job.warnings) console.error(`warning: ${printable(message)}`);
  if (json) writeJson(job);
  else write(outcomeOf(job));
  if (BAD_ENDS.includes(job.state))
    throw new Error(`The job is ${job.state}. ${printable(job.message ?? '')}`.trim());
  if (wait > 0 && !GOOD_ENDS.includes(job.state)) {
    console.error(`The job has not printed within ${wait} s. It is still in its printer's queue.`);
    process.exitCode = NOT_YET;
  }
}

/** Without an answer, nobody knows whether the server took the job. */
function warnOfTwin(error: TearbarError): never {
  const { status, message, idempotencyKey } = error;
  if (!idempotencyKey || (status > 0 && status < 500)) throw error;
  const advice = `To try again without printing twice, use --idempotency-key ${idempotencyKey}`;
  throw new Error(`${message}\n${advice}`, { cause: error });
}

const outcomeOf = ({ id, state, printer, reasons }: Job): string =>
  `${id}  ${printer}  ${state}  ${reasons.join(',')}`.trim();

function contentOf(file: string, bytes: Buffer, { template, raw, pages }: PrintFlags): object {
  if (bytes.length === 0) throw new Error(`${file} is empty.`);
  if (template) return { template, data: parseJson(file, bytes) };
  if (raw) return { raw: bytes.toString('base64') };
  const isPdf = looksLikePdf(file, bytes);
  checkPages(file, isPdf, pages);
  if (isPdf) return { document: pdfTicket(bytes, pages) };
  if (looksLikeJson(file, bytes)) return { document: parseJson(file, bytes) };

  const start = bytes.toString('latin1', 0, 12);
  const ticketOf = (block: object): object => ({ document: { blocks: [block, { type: 'cut' }] } });
  if (PICTURE.test(start) || SVG.test(bytes.toString('utf8', 0, 1024)))
    return ticketOf({ type: 'image', data: bytes.toString('base64') });
  if (start.startsWith('\x1b@')) return { raw: bytes.toString('base64') };
  const text = textIn(bytes);
  if (text !== undefined) return ticketOf({ type: 'text', text });
  throw new Error(
    `${file} is not a JSON document, a PDF, a picture, or text in UTF-8 or UTF-16. For ESC/POS bytes, add --raw.`,
  );
}

function textIn(bytes: Buffer): string | undefined {
  try {
    const text = new TextDecoder(encodingOfJson(bytes), { fatal: true }).decode(bytes);
    return /[^\P{Cc}\t\r\n\f]/u.test(text) ? undefined : text.replace(/\r\n?|\f/g, '\n').trimEnd();
  } catch {
    return undefined;
  }
}
