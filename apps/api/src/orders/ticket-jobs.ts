import { Injectable } from '@nestjs/common';
import { PrinterRepository } from '@tearbar/fleet';
import type { NewJob } from '@tearbar/jobs';
import type { Caller } from '../access/caller';
import { JobContentService } from '../jobs/job-content.service';
import { draftOptions, SubmissionService } from '../jobs/submission.service';
import { noStation, StationsService } from '../stations/stations.service';
import type { TemplateStore } from '../templates/template-source';
import { type Loaded, TemplatesService } from '../templates/templates.service';
import type { Details, Role } from './order.schemas';
import type { Routes } from './routing';
import { type Ticket, variablesOf } from './tickets';

/** A store, with its stations. */
export type Site = TemplateStore & Routes;

const SHIPPED: Record<Role, string> = {
  kitchen: 'kitchen',
  expediter: 'kitchen',
  receipt: 'receipt',
  delivery: 'delivery',
};

/** Makes the jobs that print an order's tickets. It stores nothing. */
@Injectable()
export class TicketJobs {
  constructor(
    private readonly contents: JobContentService,
    private readonly printerRepository: PrinterRepository,
    private readonly stations: StationsService,
    private readonly submissions: SubmissionService,
    private readonly templates: TemplatesService,
  ) {}

  async site(id: string): Promise<Site> {
    const [store, stations] = await Promise.all([
      this.contents.store(id),
      this.stations.inStore(id),
    ]);
    return { ...store, stations };
  }

  /** The jobs, and the order with a note of the printers that they go to. */
  async make(
    caller: Caller,
    site: Site,
    order: { id: string; details: Details; heldUntil?: Date },
    tickets: Ticket[],
  ): Promise<{ jobs: NewJob[]; details: Details }> {
    const { content, options, templates } = order.details;
    const printers = await this.printerRepository.inStores([site.id]);
    const current = new Map(site.stations.map(({ name, printerId }) => [name, printerId]));
    const used = new Map(order.details.printers);
    const forms = new Map<string, Loaded>();
    const jobs: NewJob[] = [];
    for (const ticket of tickets) {
      const { station, role } = ticket;
      const printer =
        printers.get(current.get(station) ?? used.get(station) ?? '') ??
        printers.get(current.get(site.defaultStation ?? '') ?? '') ??
        noStation(site.id, station, site.stations, '');
      used.set(station, printer.id);

      const own = templates[role] ?? (role === 'expediter' ? templates.kitchen : undefined);
      const id = own ?? SHIPPED[role];
      const form =
        forms.get(id) ?? (await this.templates.load(id, undefined, `/templates/${role}`));
      forms.set(id, form);

      const variables = variablesOf(content, ticket, tickets);
      const filled = await this.contents.filled(form, variables, printer, site);
      const origin = { ...filled.origin, station, role, orderNumber: String(content.number) };
      const draft = { ...filled, ...draftOptions(options), dueAt: order.heldUntil };
      jobs.push(
        await this.submissions.address(caller, { ...draft, origin, groupId: order.id }, printer),
      );
    }
    return { jobs, details: { ...order.details, printers: [...used] } };
  }
}
