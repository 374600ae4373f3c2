import { Injectable } from '@nestjs/common';
import { isUnavailable } from '@tearbar/database';
import type { ResolvedPrinter } from '@tearbar/fleet';
import { messageOf } from '@tearbar/runtime';
import type { Caller } from '../access/caller';
import { FaultsService } from '../alerts/faults.service';
import { redact } from '../alerts/redact';
import { Problem } from '../http/problem';
import { type Content, JobContentService } from '../jobs/job-content.service';
import { checkPermissions } from '../jobs/permissions';
import { isPastLimit, type TemplateStore } from '../templates/template-source';
import { shippedVersion, type TemplateVersion } from '../templates/template-version';
import { TemplateLookupService } from '../templates/template-lookup.service';
import type { StoredOrder, TicketRole } from './order.schemas';
import { variablesOf } from './ticket-variables';
import type { Ticket } from './tickets';
import { withUnreadFieldsMoved } from './unread-fields';

const USUAL_TEMPLATES: Record<TicketRole, string> = {
  kitchen: 'kitchen',
  expediter: 'kitchen',
  receipt: 'receipt',
  delivery: 'delivery',
};
const LONGEST_REASON = 400;

/** What the tickets of one request have in common. */
interface TicketBatch {
  caller: Caller;
  store: TemplateStore;
  order: StoredOrder;
  /** What each template, by its id, has failed with so far. */
  failures: Map<string, unknown>;
}

/** Fills templates in for an order's tickets. Where a stored one fails, the shipped one stands in. */
@Injectable()
export class TicketContentService {
  constructor(
    private readonly contents: JobContentService,
    private readonly faults: FaultsService,
    private readonly templates: TemplateLookupService,
  ) {}

  async of(batch: TicketBatch, ticket: Ticket, printer: ResolvedPrinter): Promise<Content> {
    const { caller, store, order, failures } = batch;
    const variables = variablesOf(order.content, ticket);
    const fill = (template: TemplateVersion): Promise<Content> => {
      const data = withUnreadFieldsMoved(variables, template.source, store.locale);
      return this.contents.filled(template, data, printer, store);
    };

    const shipped = shippedVersion(USUAL_TEMPLATES[ticket.role]);
    const named = namedTemplate(order, ticket.role) ?? shipped.id;
    const template = await this.choose(named, shipped, store.id);
    if (template === shipped) return fill(shipped);

    const id = template?.id ?? named;
    try {
      if (!template) throw new Error(`There is no template "${id}".`);
      // Every ticket of the order would wait for the same deadline.
      if (isPastLimit(failures.get(id))) throw failures.get(id);
      const content = await fill(template);
      checkPermissions(caller, content);
      return content;
    } catch (error) {
      if (!(error instanceof Problem) && isUnavailable(error)) throw error;
      // If this fails too, the order is at fault and not the template.
      const content = await fill(shipped);
      const reason = reasonOf(error, order);
      if (!failures.has(id)) {
        const fault = { store: store.id, template: id, version: template?.version };
        await this.faults.templateFailed({ ...fault, reason, data: order.content });
      }
      failures.set(id, error);
      const templateFault = `Template "${id}" failed, so the shipped one was used. ${reason}`;
      return { ...content, origin: { ...content.origin, templateFault } };
    }
  }

  /** A store that is left out of a new template's trial goes on with the usual one. */
  private async choose(
    id: string,
    shipped: TemplateVersion,
    store: string,
  ): Promise<TemplateVersion | undefined> {
    const versionIn = await this.templates.inUse(id);
    if (!versionIn) return undefined;
    return versionIn(store) ?? (await this.templates.inUse(shipped.id))?.(store);
  }
}

const namedTemplate = ({ templates }: StoredOrder, role: TicketRole): string | undefined =>
  templates[role] ?? (role === 'expediter' ? templates.kitchen : undefined);

/** It is kept after the order's contents are erased, so it must repeat none of them. */
function reasonOf(error: unknown, { content }: StoredOrder): string {
  const words = (error instanceof Problem && error.errors?.[0]?.detail) || messageOf(error);
  return redact(words, content)
    .slice(0, LONGEST_REASON)
    .replace(/[\p{Cc}\p{Cs}]+/gu, ' ');
}
