/** Fills a template in, and renders the document that comes out. This runs in a worker thread. */
import { CompileError } from '@tearbar/compiler';
import { type Region, Template } from '@tearbar/document/templates';
import { type AssetsNeeded, type RenderResult, renderJob, type RenderOptions } from './render';

const MOST_PARSED = 100;
const parsed = new Map<string, Template>();

export interface TemplateFill {
  /** The template's `document`, as JSON. */
  templateJson: string;
  variables: object;
  region: Region;
}

function templateFrom(json: string): Template {
  const template = parsed.get(json) ?? new Template(JSON.parse(json));
  if (parsed.size >= MOST_PARSED) parsed.clear();
  parsed.set(json, template);
  return template;
}

/** Throws a TemplateError for whatever is wrong with any data. */
export function checkTemplate(templateJson: string): void {
  templateFrom(templateJson);
}

/** The faults of a TemplateError or a CompileError from here point into the template. */
export async function renderTemplate({
  templateJson,
  variables,
  region,
  ...options
}: TemplateFill & RenderOptions): Promise<(RenderResult & { content: Uint8Array }) | AssetsNeeded> {
  const { document, placeOf } = templateFrom(templateJson).render(variables, region);
  const content = new TextEncoder().encode(JSON.stringify(document));
  try {
    const result = await renderJob({ kind: 'document', content, ...options });
    return { content, ...(result as RenderResult | AssetsNeeded) };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const faults = error.faults.map((fault) => ({ ...fault, pointer: placeOf(fault.pointer) }));
    throw new CompileError(error.code, faults);
  }
}
