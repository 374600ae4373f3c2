/** The SOAP envelope around a request, and around its response. */
import { childNamed, element, readXml, writeXml, type XmlElement, XmlError } from '@tearbar/xml';
import { EposError } from './error';
import { EPOS_NAMESPACE, type EposCode, PRINT_JOB_ID } from './status';

const SOAP_NAMESPACE = 'http://schemas.xmlsoap.org/soap/envelope/';
const LONGEST_PARAMETER = 64;

/** As much as Epson's largest printers take. */
export const MOST_REQUEST_BYTES = 4 * 2 ** 20;

/** What a request's header may hold. */
export interface EposParameters {
  devid?: string;
  timeout?: string;
  printjobid?: string;
}

export interface EposResponse {
  /** None is a success. */
  code?: EposCode;
  status: number;
}

/** Scripts that leave out the envelope or a namespace mean the same, so neither is insisted on. */
export function readEnvelope(
  body: Uint8Array,
  charset?: string,
): { parameters: EposParameters; print: XmlElement } {
  const root = rootOf(body, charset);
  const inBody =
    root.name === 'Envelope' ? childNamed(childNamed(root, 'Body'), 'epos-print') : root;
  if (inBody?.name !== 'epos-print') {
    throw new EposError('SchemaError', 'Expected an <Envelope> whose <Body> holds <epos-print>.');
  }
  const header = childNamed(childNamed(root, 'Header'), 'parameter');
  const [devid, timeout, printjobid] = ['devid', 'timeout', 'printjobid'].map((name) => {
    const value = childNamed(header, name)?.text.trim() || undefined;
    if (!value || value.length <= LONGEST_PARAMETER) return value;
    throw new EposError('SchemaError', `<${name}> is too long.`);
  });
  if (printjobid !== undefined && !PRINT_JOB_ID.test(printjobid)) {
    throw new EposError('SchemaError', 'A <printjobid> is 1 to 30 letters, digits, _, - or dots.');
  }
  return { parameters: { devid, timeout, printjobid }, print: inBody };
}

function rootOf(body: Uint8Array, charset?: string): XmlElement {
  try {
    return readXml(body, { size: MOST_REQUEST_BYTES, charset });
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const tooLarge = error.kind === 'too-large';
    throw new EposError(tooLarge ? 'RequestEntityTooLarge' : 'SchemaError', error.message);
  }
}

/** Clients find `response` and `printjobid` by their tag names, so these have no prefix. */
export function writeResponse({ code, status }: EposResponse, echoed: EposParameters = {}): string {
  const xmlns = EPOS_NAMESPACE;
  const fields = Object.entries(echoed).flatMap(([name, value]: [string, string | undefined]) =>
    value === undefined ? [] : element(name, {}, value),
  );
  return writeXml(
    element(
      'soapenv:Envelope',
      { 'xmlns:soapenv': SOAP_NAMESPACE },
      fields.length > 0
        ? element('soapenv:Header', {}, element('parameter', { xmlns }, ...fields))
        : undefined,
      element(
        'soapenv:Body',
        {},
        element('response', { success: !code, code: code ?? '', status, battery: 0, xmlns }),
      ),
    ),
  );
}
