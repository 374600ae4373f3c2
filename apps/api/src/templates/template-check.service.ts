import { Injectable } from '@nestjs/common';
import { shippedTemplates, type TemplateDefinition } from '@tearbar/document/templates';
import { findProfile, type Profile } from '@tearbar/profiles';
import { RenderService } from '@tearbar/rendering';
import { WorkLimitError } from '@tearbar/workers';
import type { Caller } from '../access/caller';
import { Problem } from '../http/problem';
import { orderContent } from '../orders/order-content';
import { type SampleName, sampleTickets } from '../orders/sample-tickets';
import { withUnreadFieldsMoved } from '../orders/unread-fields';
import {
  ANY_STORE,
  fillOf,
  isPastLimit,
  mapTemplateErrors,
  postedTemplate,
  type TemplateSource,
} from './template-source';
import type { TemplateWarning } from './template.schemas';

const PROFILE = findProfile('generic-80') as Profile;

const SAMPLES: Record<SampleName | 'own', string> = {
  bare: 'a bare order',
  full: 'a full order',
  change: 'a change',
  void: 'a void',
  own: 'its sample',
};
type Sample = keyof typeof SAMPLES;

const ORDER_VARIABLE = new RegExp(
  String.raw`\border\.(${Object.keys(orderContent.shape).join('|')})\b|\bticket\.(kind|removed|station)\b`,
);
const GIVEN_BY_ORDERS = ['order', 'ticket', 'store', 'now'];

/** Tries a template before it is saved, so that its author hears of a fault before a kitchen does. */
@Injectable()
export class TemplateCheckService {
  constructor(private readonly rendering: RenderService) {}

  /** Throws a problem if it could print nothing, whatever the data. */
  async check(
    caller: Caller,
    id: string,
    definition: TemplateDefinition,
  ): Promise<TemplateWarning[]> {
    const source = postedTemplate(definition.document, '/document');
    const owner = `templates of ${caller.key.id}`;
    await mapTemplateErrors(source, this.rendering.checkTemplate(source.json, owner));

    const failures = new Map<string, TemplateWarning & { samples: Sample[] }>();
    for (const [sample, data] of samplesFor(id, source, definition.sample)) {
      const error = await this.failureOn(source, data, owner);
      // Without a sample, nobody knows what its jobs will give it.
      if (!error || (sample === 'own' && !definition.sample && error.code !== 'unknown-asset'))
        continue;
      const [{ pointer = '/document', detail } = { detail: error.message }] = error.errors ?? [];
      const key = `${pointer} ${detail}`;
      const failure = failures.get(key) ?? {
        code: error.code,
        message: detail,
        pointer,
        samples: [],
      };
      failure.samples.push(sample);
      failures.set(key, failure);
      if (isPastLimit(error)) break;
    }
    return [...failures.values()].map(({ samples, message, ...warning }) => {
      const names = new Intl.ListFormat('en-GB').format(samples.map((each) => SAMPLES[each]));
      return { ...warning, message: `It fails on ${names}. ${message}` };
    });
  }

  private async failureOn(
    source: TemplateSource,
    data: object,
    owner: string,
  ): Promise<Problem | undefined> {
    const printer = { id: owner, profile: PROFILE.id, overrides: {}, model: PROFILE };
    try {
      const filling = this.rendering.renderTemplate(fillOf(source, ANY_STORE, data), 1, printer);
      await mapTemplateErrors(source, filling);
      return undefined;
    } catch (error) {
      if (error instanceof WorkLimitError) return new Problem(422, error.code, error.message);
      if (error instanceof Problem) return error;
      throw error;
    }
  }
}

function samplesFor(
  id: string,
  source: TemplateSource,
  sample: Record<string, unknown> = {},
): [Sample, object][] {
  if (!shippedTemplates.has(id) && !isForOrders(source, sample)) return [['own', sample]];
  const { data } = Object(sample.order) as { data?: object };
  return sampleTickets(id === 'receipt' || id === 'delivery' ? id : 'kitchen').map(
    ([name, given]) => {
      const { order, ticket } = withUnreadFieldsMoved(given, source, ANY_STORE.locale);
      return [name, { order: name === 'bare' ? order : { ...order, data }, ticket }];
    },
  );
}

/** A template for jobs may have a variable `order` too, but its sample then looks like no order. */
function isForOrders({ json }: TemplateSource, sample: Record<string, unknown>): boolean {
  const hasOtherData = Object.keys(sample).some((name) => !GIVEN_BY_ORDERS.includes(name));
  const hasOtherOrder = 'order' in sample && !('items' in Object(sample.order));
  return ORDER_VARIABLE.test(json) && !hasOtherData && !hasOtherOrder;
}
