import { Injectable } from '@nestjs/common';
import { stopsPrinting } from '@tearbar/escpos';
import {
  parsePollingConnection,
  readSdpRequest,
  type SdpConnection,
  type SdpResponse,
  STATUS_TOKEN,
  tokenOf,
  writeSdpJob,
} from '@tearbar/polling';
import { fetchedJobOf, HandoverService, waitingJobOf } from './handover.service';
import { PayloadService } from './payload.service';
import { PollerRepository, type PollingPrinter } from './poller.repository';
import { PresenceService } from './presence.service';

/** How often a stopped printer is asked whether it has been mended. */
const ASK_EVERY_SECONDS = { withNotices: 120, without: 5 };

/** Epson Server Direct Print: the reply to a poll is the job itself, and a result ends it. */
@Injectable()
export class SdpService {
  constructor(
    private readonly presence: PresenceService,
    private readonly handovers: HandoverService,
    private readonly payloads: PayloadService,
    private readonly pollers: PollerRepository,
  ) {}

  /** The body of the reply, if it has one. */
  async answer(secret: string, body: Uint8Array): Promise<Uint8Array | undefined> {
    const printer = await this.presence.printerAt(secret, 'sdp');
    const connection = parsePollingConnection(printer.connection) as SdpConnection;
    const request = readSdpRequest(body, connection.devid);
    if (request.type === 'GetRequest') return this.poll(printer, connection);
    if (request.type === 'SetResponse') await this.recordResponses(printer, request.responses);
    else {
      const { conditions } = request;
      const printing = fetchedJobOf(printer) !== undefined;
      const detected = conditions && { automaticStatus: true };
      await this.presence.observe(printer, { conditions, printing, detected });
    }
    return undefined;
  }

  private async poll(
    printer: PollingPrinter,
    connection: SdpConnection,
  ): Promise<Uint8Array | undefined> {
    const printing = fetchedJobOf(printer) !== undefined;
    const ready = await this.presence.observe(printer, { polled: true, printing });
    const waiting = ready ? waitingJobOf(printer) : undefined;
    if (waiting) {
      const reply = await this.payloads.sdpReply(printer, waiting, connection);
      return reply && (await this.handovers.handOver(printer, waiting)) ? reply : undefined;
    }
    if (printing || !isDueToBeAsked(printer)) return undefined;
    await this.pollers.recordFetch(printer.id, STATUS_TOKEN);
    return Buffer.from(writeSdpJob(connection, STATUS_TOKEN));
  }

  private async recordResponses(printer: PollingPrinter, responses: SdpResponse[]): Promise<void> {
    const fetched = fetchedJobOf(printer);
    const last = fetched ? tokenOf(fetched) : printer.lastToken;
    // A reply holds one job, so only one response can be of it. Any other's status is out of date.
    const latest = responses.find(({ token }) => (token ?? last) === last);
    // A stop is recorded first, so that no poll is given the copy in between.
    const printing = fetched !== undefined && !latest;
    await this.presence.observe(printer, { conditions: latest?.conditions, printing });
    for (const response of responses) {
      const token = response === latest ? last : response.token;
      if (token) await this.handovers.recordResult(printer, token, response.result);
    }
  }
}

/** A poll tells no status, so without this a printer that has stopped would never be heard to recover. */
function isDueToBeAsked({ conditions, detected, askedAt, now }: PollingPrinter): boolean {
  const seconds = ASK_EVERY_SECONDS[detected?.automaticStatus ? 'withNotices' : 'without'];
  return conditions.some(stopsPrinting) && +now - +(askedAt ?? 0) >= seconds * 1000;
}
