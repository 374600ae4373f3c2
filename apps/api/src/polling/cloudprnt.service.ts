import { Injectable } from '@nestjs/common';
import { stopsPrinting } from '@tearbar/escpos';
import { PrinterRepository } from '@tearbar/fleet';
import {
  BadPollError,
  type CloudPrntPoll,
  type CloudPrntRequest,
  QUESTIONS,
  readCloudPrntPoll,
  readCloudPrntResult,
  tokenOf,
} from '@tearbar/polling';
import { Problem } from '../http/problem';
import { fetchedJobOf, HandoverService, waitingJobOf } from './handover.service';
import { PayloadService } from './payload.service';
import {
  type FrontJob,
  PollerRepository,
  type Detected,
  type PollingPrinter,
} from './poller.repository';
import type { Download } from './polling.tasks';
import { PresenceService } from './presence.service';

/** A printer may repeat a download. One that asks later than this has a stale reply. */
const REFETCH_SECONDS = 60;
/** A printer that says it is idle this long after a fetch will send no confirmation. */
const IDLE_SECONDS = 15;
/** A printer's own figure for its width is in whole millimetres. */
const WIDTH_TOLERANCE_DOTS = 8;

type PollReply =
  | { jobReady: false; clientAction?: typeof QUESTIONS }
  | { jobReady: true; mediaTypes: string[]; jobToken: string };

/** Star CloudPRNT: a poll offers a job, a fetch takes it, and a confirmation ends it. */
@Injectable()
export class CloudPrntService {
  constructor(
    private readonly presence: PresenceService,
    private readonly handovers: HandoverService,
    private readonly payloads: PayloadService,
    private readonly pollers: PollerRepository,
    private readonly printerRepository: PrinterRepository,
  ) {}

  async poll(secret: string, body: Uint8Array): Promise<PollReply> {
    const printer = await this.presence.printerAt(secret, 'cloudprnt');
    const poll = readCloudPrntPoll(body);
    const fetched = fetchedJobOf(printer);
    const ready = await this.presence.observe(printer, {
      polled: true,
      printing: fetched !== undefined,
      conditions: poll.conditions,
      interval: poll.answers?.interval,
      detected: { automaticStatus: true, ...(await this.detectedIn(printer, poll)) },
    });
    if (fetched && isLastDevice(printer, poll)) await this.follow(printer, fetched, poll);

    const waiting = ready && !poll.printing ? waitingJobOf(printer) : undefined;
    const mediaTypes = waiting && (await this.payloads.mediaTypes(printer, waiting));
    if (mediaTypes) return { jobReady: true, mediaTypes, jobToken: tokenOf(waiting) };
    // Asked once, on its return, so that a printer which does not answer is not kept polling.
    const asks = printer.state === 'offline' && !poll.answers;
    return asks ? { jobReady: false, clientAction: QUESTIONS } : { jobReady: false };
  }

  async fetch(secret: string, request: CloudPrntRequest): Promise<Download> {
    const printer = await this.presence.printerAt(secret, 'cloudprnt');
    const { mac, token, mediaType } = request;
    // Or opening the URL in a browser would take a ticket.
    if (!mac && !token && !mediaType) {
      throw new BadPollError("This URL is for a Star printer's CloudPRNT settings.");
    }
    const fetched = fetchedJobOf(printer);
    const repeats = fetched && fetched.seconds < REFETCH_SECONDS && isLastDevice(printer, request);
    const mayStart = !printer.paused && !printer.conditions.some(stopsPrinting);
    const job = repeats ? fetched : mayStart ? waitingJobOf(printer) : undefined;
    if (!job || (token !== undefined && token !== tokenOf(job))) throw noSuchJob();

    const download = await this.payloads.download(printer, job, mediaType);
    if (!download) throw noSuchJob();
    if (repeats) await this.pollers.recordFetch(printer.id, tokenOf(job), mac);
    else if (!(await this.handovers.handOver(printer, job, mac))) throw noSuchJob();
    return download;
  }

  async confirm(secret: string, request: CloudPrntRequest): Promise<void> {
    const printer = await this.presence.printerAt(secret, 'cloudprnt');
    const { result, conditions, wrongType } = readCloudPrntResult(request.code);
    const [waiting, fetched] = [waitingJobOf(printer), fetchedJobOf(printer)];
    const isOf = (job?: FrontJob): job is FrontJob =>
      job !== undefined && (request.token ?? tokenOf(job)) === tokenOf(job);

    if (wrongType && result.type === 'refused' && isOf(waiting)) {
      // Without a token, it could be the repeat of the last job's refusal.
      if (request.token) return this.handovers.refuseUnfetched(waiting, result.message);
    }
    const token = request.token ?? (fetched ? tokenOf(fetched) : printer.lastToken);
    if (!token || (token === printer.lastToken && !isLastDevice(printer, request))) return;
    // The stop is recorded first, so that no poll is offered the copy in between.
    if (isOf(fetched)) await this.presence.observe(printer, { conditions });
    await this.handovers.recordResult(printer, token, result);
  }

  /** What a poll says of the job that is out. After a fault, no confirmation ever comes. */
  private async follow(printer: PollingPrinter, job: FrontJob, poll: CloudPrntPoll): Promise<void> {
    const token = tokenOf(job);
    const reasons = poll.conditions.filter(stopsPrinting);
    if (reasons.length > 0) {
      await this.handovers.recordResult(printer, token, { type: 'interrupted', reasons });
    } else if (poll.printing) {
      await this.pollers.recordBusy(printer.id);
    } else if (poll.printing === false && poll.token !== token && isQuiet(printer, job)) {
      const reasons = ['no-confirmation'];
      await this.handovers.recordResult(printer, token, { type: 'unconfirmed', reasons });
    }
  }

  private async detectedIn(
    { id }: PollingPrinter,
    { answers }: CloudPrntPoll,
  ): Promise<Partial<Detected>> {
    const { model, width } = answers ?? {};
    const expected = width && (await this.printerRepository.find(id))?.model.width;
    const differs = width && expected && Math.abs(width - expected) > WIDTH_TOLERANCE_DOTS;
    const differences = differs ? [`It prints ${width} dots across, and not ${expected}.`] : [];
    return { ...(model && { model }), ...(width && { differences }) };
  }
}

const noSuchJob = (): Problem => new Problem(404, 'not-found', 'There is no such job to fetch.');

/** Two printers that were given one URL are both offered each job. It is the first one's to fetch it. */
const isLastDevice = ({ lastMac }: PollingPrinter, { mac }: { mac?: string }): boolean =>
  !lastMac || !mac || mac === lastMac;

const isQuiet = ({ busyAt, now }: PollingPrinter, { seconds }: FrontJob): boolean =>
  Math.min(seconds, (+now - +(busyAt ?? 0)) / 1000) >= IDLE_SECONDS;
