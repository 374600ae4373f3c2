import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { hashOf } from '@tearbar/runtime';
import { Problem } from '../http/problem';
import { baseUrlOf } from '../http/public-url';
import { ApiSettings } from '../settings';
import { newPollSecret, pollUrlOf } from './poll-url';
import { type PrinterRecord, printerView, type PrinterWithPollUrl } from './printer.schemas';

/** With its secret if one has just been made. Only the hash of that is stored. */
export type SavedPrinter = PrinterRecord & { pollSecret?: string };

@Injectable()
export class PollUrlsService {
  constructor(
    private readonly database: Database,
    private readonly settings: ApiSettings,
  ) {}

  async replace(printer: PrinterRecord): Promise<SavedPrinter> {
    const pollSecret = newPollSecret();
    const { count } = await this.database.prisma.poller.updateMany({
      where: { printerId: printer.id },
      data: { secretHash: hashOf(pollSecret) },
    });
    if (count > 0) return { ...printer, pollSecret };
    throw new Problem(
      409,
      'has-agent',
      `Printer "${printer.id}" is on an agent, and does not poll.`,
    );
  }

  view({ pollSecret, ...printer }: SavedPrinter, origin: string): PrinterWithPollUrl {
    const baseUrl = baseUrlOf(this.settings, origin);
    const pollUrl = pollSecret && pollUrlOf(baseUrl, pollSecret, printer.connection);
    return { ...printerView(printer), pollUrl };
  }
}
