import { checkpoint } from '@tearbar/checkpoint';
import { Context, filters, isTruthy, Liquid, toValue, toValueSync, Value } from 'liquidjs';
import { translate } from '../languages';
import { refuse } from './errors';
import { checkExpression, checkExpressionsIn } from './expressions';
import { day, decimal, money, type Region, rounded, time } from './formats';
import { measured, mentionsAllergy, unnest } from './items';
import { templateLimits } from './limits';

export type { Context };

/** The first four read files; the others make text that the limit on output does not see. */
const WITHHELD_TAGS = ['include', 'render', 'layout', 'block', 'capture', 'echo', 'cycle'];
const WITHHELD_FILTERS = ['raw'];
const REGION = 'region';
const HAS_FRACTIONAL_PRODUCT = 'hasFractionalProduct';

type FilterHandler = Extract<(typeof filters)[string], (...values: never[]) => unknown>;

function textOf(output: unknown): string {
  const value: unknown = toValue(output) ?? '';
  if (value instanceof Object) throw new Error('This is a list or an object, and not text');
  return String(value);
}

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
    const text = textOf(output);
    this.context.memoryLimit.use(text.length);
    return text;
  },
});
for (const name of WITHHELD_TAGS) Reflect.deleteProperty(engine.tags, name);
for (const name of WITHHELD_FILTERS) Reflect.deleteProperty(engine.filters, name);

const regionOf = (context: Context): Region => context.getRegister(REGION) as Region;
const storeFilters = { time, day, decimal, unnest, measured, mentions_allergy: mentionsAllergy };
for (const [name, filter] of Object.entries(storeFilters)) {
  engine.registerFilter(name, function (value: unknown) {
    return filter(value, regionOf(this.context));
  });
}
engine.registerFilter('translate', function (phrase: unknown, ...values: unknown[]) {
  const text = translate(regionOf(this.context).locale, textOf(phrase), ...values.map(textOf));
  this.context.memoryLimit.use(text.length);
  return text;
});

// A price times a weight is rounded. Any other fraction is a price in major units, and an error.
engine.registerFilter('times', function (...factors: [unknown, unknown]) {
  const product = (filters.times as FilterHandler).apply(this, factors) as number;
  if (!Number.isInteger(product)) this.context.setRegister(HAS_FRACTIONAL_PRODUCT, true);
  return product;
});
engine.registerFilter('money', function (value: unknown) {
  const mayRound = this.context.getRegister(HAS_FRACTIONAL_PRODUCT) === true;
  const amount = mayRound && typeof value === 'number' ? rounded(value) : value;
  return money(amount, regionOf(this.context));
});

/** One context serves a whole rendering, so that the limits hold for all its strings together. */
export function contextOf(variables: object, region: Region, isTimed: boolean): Context {
  const options = { ...engine.options, timezoneOffset: region.timezone, locale: region.locale };
  const context = new Context(variables, options, { sync: true }, { liquid: engine });
  context.setRegister(REGION, region);
  // The engine checks its time limit before each tag, also in the loops inside one string.
  const { renderLimit } = context;
  const checkTime = renderLimit.check.bind(renderLimit);
  renderLimit.check = (now) => {
    checkpoint();
    if (isTimed) checkTime(now);
  };
  return context;
}

/** Runs a step of the engine, and words its failure for the template's author. */
export function at<T>(pointer: string, step: () => T): T {
  checkpoint();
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
