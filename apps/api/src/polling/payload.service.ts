import { Injectable } from '@nestjs/common';
import { PrinterRepository } from '@tearbar/fleet';
import { type SdpConnection, tokenOf } from '@tearbar/polling';
import { jsonOf } from '@tearbar/rendering';
import { WorkerPool } from '@tearbar/workers';
import { Problem } from '../http/problem';
import { type FrontJob, PollerRepository, type PollingPrinter } from './poller.repository';
import type { Download } from './polling.tasks';

/** Has worker threads put a job into its protocol's form. Each gives nothing for a job that has gone. */
@Injectable()
export class PayloadService {
  constructor(
    private readonly pollers: PollerRepository,
    private readonly printerRepository: PrinterRepository,
    private readonly workers: WorkerPool,
  ) {}

  async sdpReply(
    printer: PollingPrinter,
    job: FrontJob,
    connection: SdpConnection,
  ): Promise<Uint8Array | undefined> {
    const rendered = await this.read(printer, job);
    const input = rendered && { ...rendered, connection, token: tokenOf(job) };
    return input && this.workers.run('writeSdpReply', input, optionsFor(printer));
  }

  async mediaTypes(printer: PollingPrinter, job: FrontJob): Promise<string[] | undefined> {
    const rendered = await this.read(printer, job);
    return rendered && this.workers.run('listMediaTypes', rendered, optionsFor(printer));
  }

  async download(
    printer: PollingPrinter,
    job: FrontJob,
    mediaType?: string,
  ): Promise<Download | undefined> {
    const rendered = await this.read(printer, job);
    if (!rendered) return undefined;
    const input = { ...rendered, mediaType };
    const download = await this.workers.run('writeDownload', input, optionsFor(printer));
    if (download) return download;
    throw new Problem(415, 'unsupported-media-type', 'The job is not on offer in this type.');
  }

  private async read(
    { id }: PollingPrinter,
    job: FrontJob,
  ): Promise<{ bytes: Uint8Array; profileJson: string } | undefined> {
    const [bytes, printer] = await Promise.all([
      this.pollers.bytesOf(job),
      this.printerRepository.find(id),
    ]);
    return bytes && printer && { bytes, profileJson: jsonOf(printer.model) };
  }
}

/** Not the printer's own turn, or a fetch would wait for the jobs behind it to be rendered. */
const optionsFor = ({ id }: PollingPrinter): { owner: string } => ({ owner: `fetches of ${id}` });
