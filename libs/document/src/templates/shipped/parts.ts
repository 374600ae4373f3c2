/** Helpers that keep the shipped templates short. What they build is plain JSON. */
import type { Phrase } from '../../languages/phrases';

export const text = (words: unknown, style: object = {}): object => ({
  type: 'text',
  text: words,
  ...style,
});

export const table = (columns: object[], rows: unknown[], style: object = {}): object => ({
  type: 'table',
  columns,
  rows,
  ...fromStart,
  ...style,
});

export const when = (condition: string, ...then: unknown[]): object => ({ if: condition, then });
export const either = (condition: string, yes: unknown, no: unknown): object => ({
  if: condition,
  then: [yes].flat(),
  else: [no].flat(),
});
export const each = (loop: string, ...body: unknown[]): object => ({ for: loop, each: body });
export const eachModifier = (...body: unknown[]): object =>
  when('item.modifiers', each('modifier in item.modifiers | unnest', ...body));

export const rule = (style = 'solid'): object => ({ type: 'rule', style });
export const gap = (dots: number): object => ({ type: 'feed', dots });

export const centered = { align: 'center' };
/** Starts at the side from which the store's language is read. */
export const fromStart = { direction: 'store' };
export const tall = { size: { width: 1, height: 2 } };
/** White on black where the printer has one colour. */
export const red = { color: 'red' };
/** An impact printer is slow to draw, so there it is the largest size of its own. */
export const huge = { size: 3, draw: false };
export const large = { size: 2, bold: true };

/** A phrase in the store's language, with these variables in the places of its `%s`. */
export const phrase = (english: Phrase, ...variables: string[]): string =>
  `{{ "${english}" | translate${variables.length > 0 ? ': ' : ''}${variables.join(', ')} }}`;

/** The same for a value that needs filters, which Liquid does not allow in an argument. */
export const phraseWith = (english: Phrase, expression: string): string =>
  `{% assign shown = ${expression} %}${phrase(english, 'shown')}`;

export const AS_SERVICE = 'replace: "-", " " | replace: "_", " " | upcase | translate';
export const SERVICE = `{{ order.service | ${AS_SERVICE} }}`;
export const QUANTITY =
  '{{ item.quantity | decimal }}{% if item.unit %} {{ item.unit }}{% endif %}';

export const allergy = (owner: 'order' | 'item'): string =>
  phraseWith('ALLERGY: %s', `${owner}.allergy | upcase`);

/** A phrase with a time in it. Unless that is today, it has the day, and the time goes below. */
export const phraseWithTime = (english: Phrase, variable: string): string =>
  `{% assign itsDay = ${variable} | day %}{% assign today = now | day %}` +
  `{% if itsDay == today %}${phraseWith(english, `${variable} | time`)}` +
  `{% else %}${phrase(english, 'itsDay')}\n{{ ${variable} | time }}{% endif %}`;

export const DUE = phraseWithTime('DUE %s', 'order.dueAt');

/** Two columns, with the second at the far edge. */
export const twoColumns = (rows: unknown[], style: object = {}): object =>
  table([{ width: '*' }, { width: '*', align: 'right' }], rows, style);

/** Says in which way a ticket differs from an order's first. */
export function banner(style: object): object[] {
  const loud = { ...centered, ...red, bold: true, ...style };
  return [
    when('ticket.kind == "void"', text(` ${phrase('VOID')} `, loud)),
    when('ticket.kind == "change"', text(` ${phrase('CHANGE')} `, loud)),
  ];
}
