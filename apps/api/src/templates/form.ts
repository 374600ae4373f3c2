import { CompileError } from '@tearbar/compiler';
import type { Store } from '@tearbar/database';
import type { Document, Fault as TemplateFault } from '@tearbar/document';
import { Template, TemplateError } from '@tearbar/document/templates';
import { type Fault, invalidAll, type Problem } from '../http/problem';

/** What a template knows of the store that it prints in. */
export type Place = Pick<Store, 'id' | 'name' | 'timezone' | 'locale' | 'currency' | 'tags'>;

/** A template whose failures are problems, with the faults placed in the request by `blame`. */
export class Form {
  private readonly template: Template;

  constructor(
    source: unknown,
    private readonly blame: (fault: TemplateFault) => Fault,
  ) {
    this.template = this.refusing(() => new Template(source));
  }

  /** A template that stands in the request itself, at `base`. */
  static posted(source: unknown, base: string): Form {
    return new Form(source, ({ pointer, message }) => ({
      pointer: base + pointer,
      detail: message,
    }));
  }

  /** Fills it in and hands the document to `compile`, whose refusal is traced to the template too. */
  async fill<T>(
    { id, name, timezone, locale, currency, tags }: Place,
    data: object,
    compile: (document: Document) => Promise<T>,
  ): Promise<T> {
    const store = { id, name, timezone, locale, currency, tags };
    const variables = { store, now: new Date().toISOString(), ...data };
    const rendered = this.refusing(() => this.template.render(variables, store));
    try {
      return await compile(rendered.document);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const { code, faults, message } = error;
      const traced = faults.map((each) => ({ ...each, pointer: rendered.placeOf(each.pointer) }));
      throw this.problem(code, traced.length > 0 ? traced : [{ pointer: '', message }]);
    }
  }

  private refusing<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof TemplateError ? this.problem(error.code, error.faults) : error;
    }
  }

  private problem(code: string, faults: TemplateFault[]): Problem {
    return invalidAll(code, faults.map(this.blame));
  }
}
