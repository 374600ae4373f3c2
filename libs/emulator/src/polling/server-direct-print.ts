/** An Epson printer with Server Direct Print. It drops no repeats. */
import { commandsIn, type CommandName } from '@tearbar/escpos';
import { dialectOf } from '@tearbar/profiles';
import { childNamed, element, type Markup, readXml, writeXml, type XmlElement } from '@tearbar/xml';
import type { Sensors } from '../sensors';
import type { VirtualPrinter } from '../virtual-printer';
import { Poller, type PollOptions, type Reply } from './poller';

export const sdpVersions = ['1.00', '2.00', '3.00'] as const;

export interface SdpOptions extends PollOptions {
  /** The newest that it knows, 3.00 by default. It drops a later one, and reports nothing. */
  version?: (typeof sdpVersions)[number];
  devid?: string;
  /** Posts its status to the same URL whenever that changes. Few printers are set up to. */
  statusNotices?: boolean;
}

const NAMESPACE = 'http://www.epson-pos.com/schemas/2011/03/epos-print';
const LARGEST_REPLY = 2 * 2 ** 20;
const LONGEST_URL = 255;
const TIMEOUT_MS = { min: 5000, max: 300_000 };
const PRINTED = 0x2;

/** Epson warns that these upset the status which the printer's own service relies on. */
const STATUS_COMMANDS: CommandName[] = [
  'automaticStatus',
  'realtimeStatus',
  'transmitStatus',
  'transmitId',
  'processId',
];

interface Result {
  devid: string;
  printjobid?: string;
  code: string;
}

function statusOf({ paper, coverOpen, cutterJammed, offline, drawerOpen }: Sensors): number {
  const roll = { ok: 0, low: 0x3_0000, out: 0xf_0000 }[paper];
  const faults = (offline ? 0x8 : 0) | (coverOpen ? 0x20 : 0) | (cutterJammed ? 0x800 : 0);
  return 0x0f00_0010 | (drawerOpen ? 0 : 0x4) | roll | faults;
}

function faultOf({ paper, coverOpen, cutterJammed }: Sensors): string | undefined {
  if (coverOpen) return 'EPTR_COVER_OPEN';
  return paper === 'out' ? 'EPTR_REC_EMPTY' : cutterJammed ? 'EPTR_CUTTER' : undefined;
}

/** Of the elements of ePOS-Print it knows these few, and not their attributes. */
function bytesOf({ name, text }: XmlElement): Buffer | undefined {
  if (name === 'command') {
    const isHex = text.length % 2 === 0 && !/[^\da-f]/i.test(text);
    return isHex ? Buffer.from(text, 'hex') : undefined;
  }
  const known = new Map([
    ['text', text.replace(/[^\n -~]/gu, '?')],
    ['feed', '\n'],
    ['cut', '\x1dVB\0'],
    ['pulse', '\x1bp\x0022'],
  ]).get(name);
  return known === undefined ? undefined : Buffer.from(known, 'latin1');
}

export class SdpPoller extends Poller {
  private noticed: number | undefined;
  /** The last fault, which may be mended by the time that its job's result is written. */
  private lastFault: Sensors | undefined;

  constructor(
    printer: VirtualPrinter,
    url: string,
    private readonly options: SdpOptions = {},
  ) {
    super(printer, url, options);
    if (url.length > LONGEST_URL) this.problem(`The URL has over ${LONGEST_URL} characters.`);
  }

  protected changed(): void {
    const { sensors } = this.printer;
    if (sensors.offline) this.lastFault = sensors;
    if (this.options.statusNotices) this.wake();
  }

  protected async poll(): Promise<void> {
    if (this.options.statusNotices) await this.sendNotice();
    const reply = await this.post({ ConnectionType: 'GetRequest' });
    if (!this.answered(reply)) return;
    this.countPoll();
    if (!reply.headers.get('content-type')?.startsWith('text/xml'))
      return this.problem('The reply to a poll is not text/xml.');
    if (reply.body.length === 0) return;
    const root = this.jobsIn(reply);
    if (!root || (reply.body.includes('command>') && this.loses('job'))) return;

    const version = root.attributes.get('Version') ?? '1.00';
    const written: Markup[] = [];
    for (const job of root.children) {
      const result = await this.runJob(job, version);
      if (!result) return;
      written.push(this.write(result, version));
    }
    this.respond(version, element('Response', { Success: true }), written);
  }

  private jobsIn({ body }: Reply): XmlElement | undefined {
    const { version: newest = '3.00' } = this.options;
    let root: XmlElement;
    try {
      root = readXml(body, { size: LARGEST_REPLY });
    } catch (error) {
      const { message } = error as Error;
      const summary = [
        element('ErrorSummary', {}, 'Bad data'),
        element('ErrorDetail', {}, message),
      ];
      if (newest === '3.00' && body.includes('Version="3.00"'))
        this.respond('3.00', element('Response', { Success: false }, ...summary), []);
      return void this.problem(message);
    }
    const version = root.attributes.get('Version') ?? '1.00';
    if (!sdpVersions.some((each) => each === version && each <= newest))
      return void this.problem(`It knows versions up to ${newest}, and was sent ${version}.`);
    const isJob = (job: XmlElement): boolean =>
      job.children.map(({ name }) => name).join() === 'Parameter,PrintData' &&
      job.name === 'ePOSPrint';
    if (root.name === 'PrintRequestInfo' && !root.namespace && root.children.every(isJob))
      return root;
    return void this.problem('The jobs are not wrapped as Server Direct Print wraps them.');
  }

  /** Gives nothing if it was switched off meanwhile. */
  private async runJob(job: XmlElement, version: string): Promise<(Result & Sensors) | undefined> {
    const { printer } = this;
    const [devid = '', timeout, printjobid] = ['devid', 'timeout', 'printjobid'].map(
      (name) => childNamed(childNamed(job, 'Parameter'), name)?.text,
    );
    const result = (code: string, sensors = printer.sensors): Result & Sensors => ({
      devid,
      printjobid,
      code,
      ...sensors,
    });
    const refuse = (problem: string): Result & Sensors => {
      this.problem(problem);
      return result('SchemaError');
    };

    const print = childNamed(childNamed(job, 'PrintData'), 'epos-print');
    const parts = print?.children.map(bytesOf) ?? [];
    const ms = Number(timeout);
    if (devid !== (this.options.devid ?? 'local_printer')) return result('DeviceNotFound');
    if (!(ms >= TIMEOUT_MS.min && ms <= TIMEOUT_MS.max))
      return refuse('The timeout is out of range.');
    if (printjobid !== undefined && (version === '1.00' || !/^[\w.-]{1,30}$/.test(printjobid)))
      return refuse(`Version ${version} does not take this printjobid.`);
    if (print?.namespace !== NAMESPACE || !parts.every((part) => part !== undefined))
      return refuse('The job is not an epos-print of the elements that it knows.');

    const bytes = Buffer.concat(parts);
    for (const { command } of commandsIn(bytes, dialectOf(printer.profile))) {
      if (STATUS_COMMANDS.some((name) => name === command.name))
        this.problem(`A job holds the status command ${command.name}.`);
    }
    const fault = faultOf(printer.sensors);
    if (fault || bytes.length === 0) return result(fault ?? '');
    const started = performance.now();
    const outcome = await this.print(bytes);
    if (outcome === 'switched-off') return undefined;
    if (outcome === 'stopped' && this.lastFault)
      return result(faultOf(this.lastFault) ?? 'EPTR_MECHANICAL', this.lastFault);
    // What it has read goes on printing past the timeout, and is reported as a failure all the same.
    return result(performance.now() - started > ms ? 'EX_TIMEOUT' : '');
  }

  private write(
    { devid, printjobid, code, ...sensors }: Result & Sensors,
    version: string,
  ): Markup {
    const status = statusOf(sensors) | (code ? 0 : PRINTED);
    const response = element('response', {
      xmlns: NAMESPACE,
      success: !code,
      code,
      status,
      battery: 0,
    });
    if (version === '1.00') return response;
    return element(
      'ePOSPrint',
      {},
      element('Parameter', {}, element('devid', {}, devid), element('printjobid', {}, printjobid)),
      element('PrintResponse', {}, response),
    );
  }

  private respond(Version: string, whole: Markup, results: Markup[]): void {
    const head = Version === '3.00' ? element('ServerDirectPrint', {}, whole) : undefined;
    const ResponseFile = writeXml(element('PrintResponseInfo', { Version }, head, ...results));
    this.sendResult(() => this.post({ ConnectionType: 'SetResponse', ResponseFile }));
  }

  private async sendNotice(): Promise<void> {
    const status = statusOf(this.printer.sensors);
    if (status === this.noticed) return;
    const device = element('printerstatus', {
      devicename: this.options.devid ?? 'local_printer',
      asbstatus: `0x${status.toString(16).toUpperCase().padStart(8, '0')}`,
    });
    const Status = writeXml(element('statusmonitor', { Version: '1.00' }, device));
    const reply = await this.post({ ConnectionType: 'SetStatus', Status });
    if (reply?.status === 200) this.noticed = status;
  }

  private post(fields: Record<string, string>): Promise<Reply | undefined> {
    return this.request(this.url, {
      method: 'POST',
      body: new URLSearchParams({ ID: '', ...fields }),
    });
  }
}
