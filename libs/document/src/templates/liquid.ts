import { Context, isTruthy, Liquid, toValue, toValueSync, Value } from 'liquidjs';
import { refuse } from './errors';
import { checkExpression, checkExpressionsIn } from './expressions';
import { day, money, type Region, time } from './formats';
import { templateLimits } from './limits';

export type { Context };

/** The first four read files; the others make text that the limit on output does not see. */
const WITHHELD_TAGS = ['include', 'render', 'layout', 'block', 'capture', 'echo', 'cycle'];
const WITHHELD_FILTERS = ['raw'];
const REGION = 'region';

const engine = new Liquid({
  strictVariables: true,
  strictFilters: true,
  lenientIf: true,
  ownPropertyOnly: true,
  templates: {},
  parseLimit: templateLimits.liquidLength,
  renderLimit: templateLimits.milliseconds,
  memoryLimit: templateLimits.output,
  outputEscape(this: { context: Context }, output: unknown): string {
    const value: unknown = toValue(output) ?? '';
    if (value instanceof Object) throw new Error('This is a list or an object, and not text');
    this.context.memoryLimit.use(String(value).length);
    return String(value);
  },
});
for (const name of WITHHELD_TAGS) Reflect.deleteProperty(engine.tags, name);
for (const name of WITHHELD_FILTERS) Reflect.deleteProperty(engine.filters, name);
for (const [name, format] of Object.entries({ money, time, day })) {
  engine.registerFilter(name, function (value: unknown) {
    return format(value, this.context.getRegister(REGION) as Region);
  });
}

/** One context serves a whole rendering, so that the limits hold for all its strings together. */
export function contextOf(variables: object, region: Region): Context {
  const options = { ...engine.options, timezoneOffset: region.timezone, locale: region.locale };
  const context = new Context(variables, options, { sync: true }, { liquid: engine });
  context.setRegister(REGION, region);
  return context;
}

/** Runs a step of the engine, and words its failure for the template's author. */
export function at<T>(pointer: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    const message = (error as Error).message.replace(/, line:\d+, col:\d+$/, '');
    const [, missing] = /^undefined variable: (.*)/s.exec(message) ?? [];
    if (missing) {
      refuse('missing-variable', pointer, `The variable "${missing.slice(0, 200)}" is missing.`);
    }
    const { milliseconds, output, liquidLength } = templateLimits;
    const limit = new Map([
      ['template render limit exceeded', `Rendering may take ${milliseconds} ms.`],
      ['memory alloc limit exceeded', `Rendering may make ${output} characters and entries.`],
      ['parse length limit exceeded', `A string with Liquid may have ${liquidLength} characters.`],
    ]).get(message);
    if (limit) refuse('template-limit', pointer, limit);
    return refuse('invalid-template', pointer, `${message.slice(0, 300)}.`);
  }
}

/** A string with `{{ … }}` and `{% … %}` in it. */
export function parseText(source: string, pointer: string): (context: Context) => string {
  const parsed = at(pointer, () => engine.parse(source));
  at(pointer, () => checkExpressionsIn(parsed));
  return (context) =>
    at(pointer, () => {
      const text = String(engine.renderSync(parsed, context));
      context.memoryLimit.use(text.length);
      return text;
    });
}

/** What would stand in `{% if … %}`. A variable that is missing counts as false. */
export function parseCondition(source: string, pointer: string): (context: Context) => boolean {
  const value = parseValue(source, pointer, { lenient: true });
  return (context) => isTruthy(value(context), context);
}

/** What would stand in `{{ … }}`, for its value. */
export function parseValue(
  source: string,
  pointer: string,
  { lenient = false } = {},
): (context: Context) => unknown {
  const parsed = at(pointer, () => new Value(source, engine));
  at(pointer, () => checkExpression(parsed));
  return (context) => at(pointer, () => toValue(toValueSync(parsed.value(context, lenient))));
}
