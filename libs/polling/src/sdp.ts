/** Epson Server Direct Print: what a printer sends, and what it is answered. Pure. */
import { codeCondition, EPOS_NAMESPACE, STATUS, statusConditions } from '@tearbar/epos';
import { type Condition, stopsPrinting } from '@tearbar/escpos';
import { childNamed, element, readXml, writeXml, type XmlElement, XmlError } from '@tearbar/xml';
import type { SdpConnection } from './connection';
import { BadPollError, type JobResult, mostTelling, quoted } from './messages';

export interface SdpResponse {
  /** Version 1.00 has none, nor has the refusal of a whole reply. */
  token?: string;
  result: JobResult;
  conditions?: Condition[];
}

export type SdpRequest =
  | { type: 'GetRequest' }
  | { type: 'SetResponse'; responses: SdpResponse[] }
  /** Without conditions, the notice was of other devices. */
  | { type: 'SetStatus'; conditions?: Condition[] };

/** How long the printer may take over a job. Ten seconds give false timeouts in a busy kitchen. */
const TIMEOUT_MS = 60_000;

/** The id of the empty job that asks a printer for its status. */
export const STATUS_TOKEN = 'status';

const REFUSALS = new Map([
  ['SchemaError', 'cannot read the job'],
  ['DeviceNotFound', 'has no device of this name. Give its device ID as sdp:?devid=NAME'],
  ['RequestEntityTooLarge', 'has no room for a job this large'],
]);
/** The job did not get through, for a cause that passes. */
const UNAVAILABLE = ['EX_BADPORT', 'EX_SPOOLER', 'TooManyRequests'];

export function readSdpRequest(body: Uint8Array, devid: string): SdpRequest {
  const form = new URLSearchParams(new TextDecoder().decode(body));
  const type = form.get('ConnectionType');
  switch (type) {
    case 'GetRequest':
      return { type };
    case 'SetResponse':
      return {
        type,
        responses: responsesIn(rootOf(form.get('ResponseFile'), 'PrintResponseInfo')),
      };
    case 'SetStatus': {
      const root = rootOf(form.get('Status') || form.get('ResponseFile'), 'statusmonitor');
      return { type, conditions: noticeIn(root, devid) };
    }
    default:
      throw new BadPollError(
        'A Server Direct Print request is a form whose ConnectionType is GetRequest, SetResponse or SetStatus.',
      );
  }
}

function rootOf(xml: string | null, name: string): XmlElement {
  try {
    const root = xml ? readXml(xml) : undefined;
    if (root?.name === name) return root;
  } catch (error) {
    throw error instanceof XmlError ? new BadPollError(error.message) : error;
  }
  throw new BadPollError(`The request has no ${name}.`);
}

const isTrue = (value?: string): boolean => value === 'true' || value === '1';

function responsesIn(root: XmlElement): SdpResponse[] {
  const whole = childNamed(childNamed(root, 'ServerDirectPrint'), 'Response');
  if (whole?.attributes.has('Success') && !isTrue(whole.attributes.get('Success'))) {
    const words = ['ErrorSummary', 'ErrorDetail'].map((name) =>
      quoted(childNamed(whole, name)?.text ?? ''),
    );
    const message = `The printer refused the job. ${words.filter(Boolean).join(': ')}`.trim();
    return [{ result: { type: 'refused', message } }];
  }
  return root.children.flatMap((child) => {
    if (child.name === 'response') return responseOf(child);
    const response = childNamed(childNamed(child, 'PrintResponse'), 'response');
    const token = childNamed(childNamed(child, 'Parameter'), 'printjobid')?.text.trim();
    return response ? { ...responseOf(response), token: token || undefined } : [];
  });
}

/** Decimal in a response, where it may be signed, and `0x…` in a notice. */
const bitsOf = (text = ''): number | undefined =>
  /^\s*(-?\d{1,10}|0x[\da-f]{1,8})\s*$/i.test(text) ? Number(text) : undefined;

const conditionsOf = (bits: number): Condition[] =>
  bits & STATUS.noAnswer ? ['other'] : mostTelling(statusConditions(bits));

function responseOf({ attributes }: XmlElement): SdpResponse {
  const success = attributes.get('success');
  if (!success || !['true', 'false', '1', '0'].includes(success)) {
    throw new BadPollError('A response has success="true" or success="false".');
  }
  const bits = bitsOf(attributes.get('status'));
  const told = bits === undefined ? undefined : conditionsOf(bits);
  if (isTrue(success)) {
    // With its spooler on, a printer answers at once, with that bit alone.
    return { result: { type: bits === STATUS.printed ? 'sent' : 'printed' }, conditions: told };
  }

  const code = quoted(attributes.get('code') ?? '');
  const refusal = REFUSALS.get(code);
  if (refusal) return { result: { type: 'refused', message: `The printer ${refusal} (${code}).` } };
  const cause = UNAVAILABLE.includes(code) ? 'other' : codeCondition(code);
  const conditions = mostTelling([...(told ?? []), ...(cause ? [cause] : [])]);
  const reasons = conditions.filter(stopsPrinting);
  // After a timeout, what the printer had read still prints, and that may be all of it.
  if (code === 'EX_TIMEOUT' && reasons.every((reason) => reason === 'other')) {
    return { result: { type: 'unconfirmed', reasons: ['timed-out'] }, conditions };
  }
  return reasons.length > 0
    ? { result: { type: 'interrupted', reasons }, conditions }
    : { result: { type: 'unconfirmed', reasons: ['no-confirmation'] }, conditions: told };
}

function noticeIn(root: XmlElement, devid: string): Condition[] | undefined {
  const device = root.children.find(
    ({ name, attributes }) =>
      name === 'printerstatus' && (attributes.get('devicename') ?? devid) === devid,
  );
  if (!device) return undefined;
  const bits = bitsOf(device.attributes.get('asbstatus'));
  if (bits === undefined) throw new BadPollError('asbstatus is a number, such as 0x0F00003C.');
  return conditionsOf(bits);
}

/** A reply with one job. Without ESC/POS, it only asks for the printer's status. */
export function writeSdpJob(
  { version, devid }: SdpConnection,
  token: string,
  escpos?: Uint8Array,
): string {
  const parameter = element(
    'Parameter',
    {},
    element('devid', {}, devid),
    element('timeout', {}, String(TIMEOUT_MS)),
    version === '1.00' ? undefined : element('printjobid', {}, token),
  );
  const command = escpos?.length
    ? element('command', {}, Buffer.from(escpos).toString('hex'))
    : undefined;
  const data = element('PrintData', {}, element('epos-print', { xmlns: EPOS_NAMESPACE }, command));
  return writeXml(
    element('PrintRequestInfo', { Version: version }, element('ePOSPrint', {}, parameter, data)),
  );
}
