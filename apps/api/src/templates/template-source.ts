import { CompileError } from '@tearbar/compiler';
import type { Store } from '@tearbar/database';
import type { Fault as TemplateFault } from '@tearbar/document';
import { TemplateError } from '@tearbar/document/templates';
import type { TemplateFill } from '@tearbar/rendering';
import { WorkLimitError } from '@tearbar/workers';
import { type Fault, invalidAll, Problem } from '../http/problem';

/** What a template knows of the store that it prints in. */
export type TemplateStore = Pick<
  Store,
  'id' | 'name' | 'timezone' | 'locale' | 'currency' | 'tags'
>;

/** Stands in when a template is previewed or tried for no store. */
export const ANY_STORE: TemplateStore = {
  id: 'store',
  name: 'Your store',
  timezone: 'UTC',
  locale: 'en-US',
  currency: 'USD',
  tags: [],
};

/** A template's document, which a worker thread parses, and the way to place its faults in a request. */
export interface TemplateSource {
  json: string;
  locate(fault: TemplateFault): Fault;
}

/** A template that stands in the request itself, at `base`. */
export const postedTemplate = (document: unknown, base: string): TemplateSource => ({
  json: JSON.stringify(document),
  locate: ({ pointer, message }) => ({ pointer: base + pointer, detail: message }),
});

export function fillOf(
  { json }: TemplateSource,
  { id, name, timezone, locale, currency, tags }: TemplateStore,
  data: object,
): TemplateFill {
  const store = { id, name, timezone, locale, currency, tags };
  const variables = { store, now: new Date().toISOString(), ...data };
  return { templateJson: json, variables, region: store };
}

/** Awaits work on a template, and answers its refusal, or the compiler's, as a problem. */
export async function mapTemplateErrors<T>(source: TemplateSource, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof TemplateError || error instanceof CompileError)) throw error;
    const { code, faults, message } = error;
    throw invalidAll(
      code,
      (faults.length > 0 ? faults : [{ pointer: '', message }]).map(source.locate),
    );
  }
}

/** Whether a template failed by running out of time or memory, which is slow to find out again. */
export const isPastLimit = (error: unknown): boolean =>
  (error instanceof WorkLimitError || error instanceof Problem) &&
  ['template-limit', 'too-slow', 'too-much-memory'].includes(error.code);
