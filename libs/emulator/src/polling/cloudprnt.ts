/** A Star printer with CloudPRNT over HTTP. */
import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Sensors } from '../sensors';
import type { VirtualPrinter } from '../virtual-printer';
import { commandsFor, mediaTypesOf } from './cloudprnt-media';
import { Poller, type PollOptions, type Reply } from './poller';

export interface CloudPrntOptions extends PollOptions {
  /** What it takes, if not all that its model does. */
  mediaTypes?: string[];
  /** As it may, and by default does. It prints what the second fetch gives. */
  fetchesTwice?: boolean;
  /** False for firmware from before job tokens. */
  tokens?: boolean;
}

const LARGEST_JOB = 512 * 1024;

const pollReply = z.object({
  jobReady: z.boolean(),
  mediaTypes: z.array(z.string()).nullish(),
  jobToken: z.string().nullish(),
  deleteMethod: z.enum(['DELETE', 'GET']).nullish(),
  jobGetUrl: z.url().nullish(),
  jobConfirmationUrl: z.url().nullish(),
  clientAction: z.array(z.object({ request: z.string(), options: z.unknown() })).nullish(),
});
type Offer = z.infer<typeof pollReply>;

function statusCodeOf({ paper, coverOpen, cutterJammed }: Sensors, printing: boolean): string {
  if (coverOpen) return '420 Cover Open';
  if (paper === 'out') return '410 Out of Paper';
  if (cutterJammed) return '411 Paper Jam';
  return paper === 'low' ? '211 Paper Low' : printing ? '220 Printing' : '200 OK';
}

/** Star's automatic status, in hex that is not padded. */
function statusOf({ paper, coverOpen, cutterJammed, offline, drawerOpen }: Sensors): string {
  const state = (drawerOpen ? 0x04 : 0) | (offline ? 0x08 : 0) | (coverOpen ? 0x20 : 0);
  const roll = { ok: 0, low: 0x04, out: 0x0c }[paper];
  const frame = [0x23, 0x06, state, cutterJammed ? 0x08 : 0, 0, roll, 0, 0, 0];
  return frame.map((byte) => `${byte.toString(16)} `).join('');
}

export class CloudPrntPoller extends Poller {
  readonly mac = `00:11:62:${[...randomBytes(3).toString('hex').matchAll(/../g)].join(':')}`;
  private uniqueID: string | null = null;
  private inHand: Offer | undefined;
  private actionResults: { request: string; result: unknown }[] | null = null;
  private hasAskedForSettings = false;

  constructor(
    printer: VirtualPrinter,
    url: string,
    private readonly options: CloudPrntOptions = {},
  ) {
    super(printer, url, options);
  }

  protected changed(): void {
    if (!this.printer.powered) this.hasAskedForSettings = false;
    this.wake();
  }

  protected async poll(): Promise<void> {
    if (!this.hasAskedForSettings) await this.askForSettings();
    const { printer, inHand } = this;
    const wasReady = !inHand && !printer.sensors.offline;
    const reply = await this.request(this.url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({
        status: statusOf(printer.sensors),
        printerMAC: this.mac,
        uniqueID: this.uniqueID,
        statusCode: encodeURIComponent(statusCodeOf(printer.sensors, Boolean(inHand))),
        jobToken: inHand && this.tokenOf(inHand),
        printingInProgress: Boolean(inHand),
        clientAction: this.actionResults,
      }),
    });
    this.actionResults = null;
    if (!this.answered(reply)) return;
    const offer = this.offerIn(reply);
    this.countPoll();
    if (offer?.clientAction?.length) {
      this.actionResults = offer.clientAction.map(({ request, options }) => ({
        request,
        result: this.act(request, options),
      }));
      this.wake();
    } else if (offer?.jobReady && wasReady && !printer.sensors.offline) {
      await this.fetchJob(offer);
    }
  }

  private async askForSettings(): Promise<void> {
    const url = new URL('cloudprnt-setting.json', this.url);
    const replaced = new URL(this.url).pathname.split('/').at(-1) ?? '';
    url.search = `${new URLSearchParams({ mac: this.mac, replaced_path: replaced })}`;
    const reply = await this.request(url, {});
    this.hasAskedForSettings = true;
    if (!reply || reply.status === 404 || reply.status >= 500) return;
    if (!reply.body.includes('star_cloudprnt_server_setting'))
      this.problem(`The request for settings got ${reply.status}, and neither settings nor a 404.`);
  }

  private offerIn({ headers, body }: Reply): Offer | undefined {
    if (!/no-store|no-cache/.test(headers.get('cache-control') ?? ''))
      this.problem('The reply to a poll may be cached.');
    try {
      return pollReply.parse(JSON.parse(body.toString()));
    } catch {
      return void this.problem('The reply to a poll is not the JSON of CloudPRNT.');
    }
  }

  private act(request: string, options: unknown): unknown {
    const { name, width, dpi } = this.printer.profile;
    const dotsPerMm = Math.round(dpi / 25.4);
    if (request === 'SetID') this.uniqueID = String(options);
    const results: Record<string, unknown> = {
      ClientType: name,
      ClientVersion: '1.0.0',
      Encodings: this.mediaTypes.join('; '),
      GetPollInterval: `${Math.ceil(this.intervalMs / 1000)}`,
      SetID: this.uniqueID,
      PageInfo: {
        paperWidth: width / dotsPerMm > 58 ? '80' : '58',
        printWidth: `${width / dotsPerMm}`,
        horizontalResolution: `${dotsPerMm}`,
        verticalResolution: `${dotsPerMm}`,
      },
    };
    return results[request] ?? null;
  }

  /** Returns once the job has begun, since the printer goes on polling while it prints. */
  private async fetchJob(offer: Offer): Promise<void> {
    const type = offer.mediaTypes?.find((each) => this.mediaTypes.includes(each));
    if (!type) return this.confirm(offer, '510 Incompatible Media Type');
    const url = this.urlFor(offer, offer.jobGetUrl, { type });
    const first = await this.request(url, {});
    const again = first?.status === 200 && (this.options.fetchesTwice ?? true);
    const reply = again ? await this.request(url, {}) : first;
    if (!this.printer.powered) return;
    if (reply?.status !== 200 || this.loses('job'))
      return this.confirm(offer, '520 Download Failed');
    if (reply.body.length > LARGEST_JOB) return this.confirm(offer, '521 Job Too Large');
    if (reply.headers.get('content-type')?.split(';')[0] !== type)
      return this.confirm(offer, '510 Incompatible Media Type');
    const commands = await commandsFor(type, reply, this.printer.profile);
    if (!commands) return this.confirm(offer, '511 Media Decoding Error');

    this.inHand = offer;
    void this.print(commands).then((outcome) => {
      this.inHand = undefined;
      // After a fault it confirms nothing, and prints whatever it is offered next from the start.
      if (outcome === 'printed') this.confirm(offer, '200 OK');
      else this.wake();
    });
  }

  private confirm(offer: Offer, code: string): void {
    const method = offer.deleteMethod ?? 'DELETE';
    this.sendResult((tries) => {
      const url = this.urlFor(offer, offer.jobConfirmationUrl, { code });
      if (tries > 0) url.searchParams.set('retry', `${tries}`);
      if (method === 'GET') url.search += '&delete';
      return this.request(url, { method });
    });
  }

  private urlFor(offer: Offer, given: string | null | undefined, query: object): URL {
    const url = new URL(given ?? this.url);
    const fields = { mac: this.mac, ...query, token: this.tokenOf(offer), uid: this.uniqueID };
    for (const [name, value] of Object.entries(fields))
      if (value) url.searchParams.set(name, value);
    return url;
  }

  private tokenOf({ jobToken }: Offer): string | undefined {
    return (this.options.tokens !== false && jobToken) || undefined;
  }

  private get mediaTypes(): string[] {
    return this.options.mediaTypes ?? mediaTypesOf(this.printer.profile);
  }
}
