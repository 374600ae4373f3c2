/** Star CloudPRNT over HTTP: what a printer sends, and what it is answered. Pure. */
import { type Condition, stopsPrinting } from '@tearbar/escpos';
import { readStatusFrame } from '@tearbar/star';
import { BadPollError, type JobResult, mostTelling, quoted } from './messages';

export interface CloudPrntPoll {
  conditions: Condition[];
  mac?: string;
  /** Undefined where the printer does not say. */
  printing?: boolean;
  /** Of the job that it has in hand. */
  token?: string;
  /** Its answers to `QUESTIONS`. */
  answers?: { model?: string; interval?: number; width?: number };
}

/** The query of a fetch or a confirmation. Old firmware sends no token. */
export interface CloudPrntRequest {
  mac?: string;
  token?: string;
  /** Without its parameters. */
  mediaType?: string;
  code?: string;
  /** A printer that cannot send `DELETE` confirms with a `GET` that says this. */
  confirms: boolean;
}

/** A printer answers these in its next poll, and ignores a job in the same reply. */
export const QUESTIONS = ['ClientType', 'GetPollInterval', 'PageInfo'].map((request) => ({
  request,
  options: '',
}));

const PAPER_LOW_CODES = [210, 211];
const PRINTING_CODE = 220;
const DOWNLOAD_FAILED_CODE = 520;
const FAULTS: Partial<Record<number, Condition>> = {
  410: 'media-empty',
  411: 'recoverable-error',
  420: 'cover-open',
};
const REFUSALS: Partial<Record<number, string>> = {
  510: 'does not take this type of data, so its model may be wrong',
  511: 'cannot decode the job',
  512: 'does not take this version of the data',
  521: 'has no room for a job this large',
};

type Fields = Partial<Record<string, unknown>>;

const fieldsOf = (value: unknown): Fields => (value instanceof Object ? (value as Fields) : {});
const textOf = (value: unknown): string | undefined =>
  (typeof value === 'string' && quoted(value)) || undefined;
const positive = (value: number): number | undefined =>
  Number.isFinite(value) && value > 0 ? value : undefined;
const numberOf = (value: unknown): number =>
  typeof value === 'number' ? value : Number(textOf(value));

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The words behind the number vary, and so does their encoding. */
function codeOf(value: unknown, field: string): number {
  const text = typeof value === 'number' ? String(value) : (textOf(value) ?? '');
  const code = /^OK\b/i.test(text) ? 200 : Number(/^[245]\d\d(?!\d)/.exec(text)?.[0]);
  if (Number.isNaN(code)) throw new BadPollError(`${field} must start with a code, such as 200.`);
  return code;
}

const isFault = (code: number): boolean => code >= 400 && code < 500;

/** Only `statusCode` is needed. A field that cannot be read counts as absent. */
export function readCloudPrntPoll(body: Uint8Array): CloudPrntPoll {
  const json = jsonIn(new TextDecoder().decode(body));
  if (!(json instanceof Object) || Array.isArray(json)) {
    throw new BadPollError('A CloudPRNT poll is a JSON object.');
  }
  const { statusCode, status, printerMAC, printingInProgress, jobToken, clientAction } =
    fieldsOf(json);
  const code = codeOf(statusCode, 'statusCode');
  const says = typeof printingInProgress === 'boolean' ? printingInProgress : undefined;
  return {
    conditions: conditionsOf(code, textOf(status)),
    mac: macOf(textOf(printerMAC)),
    printing: code === PRINTING_CODE || says,
    token: textOf(jobToken),
    answers:
      Array.isArray(clientAction) && clientAction.length > 0 ? answersIn(clientAction) : undefined,
  };
}

/** The code says whether it can print. The status frame adds the cause, where the code has none. */
function conditionsOf(code: number, status = ''): Condition[] {
  const bytes = status.match(/[\da-f]{1,2}/gi)?.map((digits) => parseInt(digits, 16)) ?? [];
  const framed = readStatusFrame(Uint8Array.from(bytes))?.conditions ?? [];
  if (isFault(code)) return mostTelling([FAULTS[code] ?? 'other', ...framed]);
  return PAPER_LOW_CODES.includes(code) || framed.includes('media-low') ? ['media-low'] : [];
}

function answersIn(actions: unknown[]): CloudPrntPoll['answers'] {
  const resultOf = (request: string): unknown =>
    actions.map(fieldsOf).find((action) => action.request === request)?.result;
  const page = resultOf('PageInfo');
  const { printWidth, horizontalResolution } = fieldsOf(
    typeof page === 'string' ? jsonIn(page) : page,
  );
  return {
    model: textOf(resultOf('ClientType')),
    interval: positive(numberOf(resultOf('GetPollInterval'))),
    width: positive(Math.round(numberOf(printWidth) * numberOf(horizontalResolution))),
  };
}

const macOf = (text?: string): string | undefined =>
  text?.toLowerCase().replace(/[^\da-f]/g, '') || undefined;

/** Newer firmware repeats the address and the token in headers. */
export function readCloudPrntRequest(query: string, headers: Fields = {}): CloudPrntRequest {
  const fields = new URLSearchParams(query);
  return {
    mac: macOf(textOf(fields.get('mac')) ?? textOf(headers['x-star-mac'])),
    token: textOf(fields.get('token')) ?? textOf(headers['x-star-token']),
    mediaType: textOf(fields.get('type')?.split(';')[0])?.toLowerCase(),
    code: textOf(fields.get('code')),
    confirms: fields.has('delete'),
  };
}

/** What the `code` of a confirmation says of the job, and of the printer if that has stopped. */
export function readCloudPrntResult(text?: string): {
  result: JobResult;
  conditions?: Condition[];
  /** It may come without a fetch, when the printer takes none of the types on offer. */
  wrongType: boolean;
} {
  const code = codeOf(text, 'code');
  const wrongType = code === 510;
  if (code < 300) return { result: { type: 'printed' }, wrongType };
  if (isFault(code)) {
    const conditions = conditionsOf(code);
    const reasons = conditions.filter(stopsPrinting);
    return { result: { type: 'interrupted', reasons }, conditions, wrongType };
  }
  if (code === DOWNLOAD_FAILED_CODE) {
    return { result: { type: 'interrupted', reasons: ['connection-lost'] }, wrongType };
  }
  const message = `The printer ${REFUSALS[code] ?? 'refused the job'} (CloudPRNT code ${code}).`;
  return { result: { type: 'refused', message }, wrongType };
}
