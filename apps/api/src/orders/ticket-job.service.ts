import { Injectable } from '@nestjs/common';
import { PrinterRepository } from '@tearbar/fleet';
import type { NewJob } from '@tearbar/jobs';
import type { Caller } from '../access/caller';
import { JobContentService } from '../jobs/job-content.service';
import { draftOptions, SubmissionService } from '../jobs/submission.service';
import { StationsService, unknownStation } from '../stations/stations.service';
import type { TemplateStore } from '../templates/template-source';
import type { StoredOrder } from './order.schemas';
import type { RoutingRules } from './routing';
import { TicketContentService } from './ticket-content.service';
import type { Ticket } from './tickets';

export type StoreWithStations = TemplateStore & RoutingRules;

interface TicketRequest {
  id: string;
  revision: number;
  stored: StoredOrder;
  /** With `reprintOf`, the job that a ticket is a reprint of. */
  tickets: (Ticket & { reprintOf?: string })[];
  heldUntil?: Date;
}

/** Makes the jobs that print an order's tickets. It stores nothing. */
@Injectable()
export class TicketJobService {
  constructor(
    private readonly jobContents: JobContentService,
    private readonly printers: PrinterRepository,
    private readonly stations: StationsService,
    private readonly submissions: SubmissionService,
    private readonly ticketContents: TicketContentService,
  ) {}

  async storeWithStations(id: string): Promise<StoreWithStations> {
    const [store, stations] = await Promise.all([
      this.jobContents.store(id),
      this.stations.inStore(id),
    ]);
    return { ...store, stations };
  }

  /** The jobs, and the order with a note of the printers that they go to. */
  async make(
    caller: Caller,
    store: StoreWithStations,
    { id, revision, stored, tickets, heldUntil }: TicketRequest,
  ): Promise<{ jobs: NewJob[]; stored: StoredOrder }> {
    const printers = await this.printers.inStores([store.id]);
    const current = new Map(store.stations.map(({ name, printerId }) => [name, printerId]));
    const used = new Map(stored.printers);
    const batch = { caller, store, order: stored, failures: new Map() };
    const orderNumber = String(stored.content.number);
    const jobs: NewJob[] = [];
    for (const { reprintOf, ...ticket } of tickets) {
      const { station, role } = ticket;
      const printer =
        printers.get(current.get(station) ?? used.get(station) ?? '') ??
        printers.get(current.get(store.defaultStation ?? '') ?? '') ??
        unknownStation(store.id, station, store.stations, '');
      used.set(station, printer.id);

      const content = await this.ticketContents.of(batch, ticket, printer);
      const ticketKind = reprintOf ? ('reprint' as const) : ticket.kind;
      const draft = {
        ...content,
        ...draftOptions(stored.options),
        // The rendering has no mark, so a reprint is left to the renderer.
        ...(reprintOf && { reprintOf, rendering: undefined }),
        dueAt: heldUntil,
        groupId: id,
        origin: { ...content.origin, station, role, orderNumber, revision, ticketKind },
      };
      jobs.push(await this.submissions.admit(caller, draft, printer));
    }
    return { jobs, stored: { ...stored, printers: [...used] } };
  }
}
