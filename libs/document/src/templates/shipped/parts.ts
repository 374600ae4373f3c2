/** Helpers that keep the shipped templates short. What they build is plain JSON. */

export const text = (words: unknown, style: object = {}): object => ({
  type: 'text',
  text: words,
  ...style,
});

export const when = (condition: string, ...then: unknown[]): object => ({ if: condition, then });
export const each = (loop: string, ...body: unknown[]): object => ({ for: loop, each: body });

export const rule = (style = 'solid'): object => ({ type: 'rule', style });
export const gap = (dots: number): object => ({ type: 'feed', dots });

export const centered = { align: 'center' };
export const tall = { size: { width: 1, height: 2 } };
export const large = { size: 2, bold: true };

export const SERVICE = '{{ order.service | replace: "-", " " | upcase }}';

/** A time, with its day on a line before it unless that is today. */
export const moment = (variable: string): string =>
  `{% assign itsDay = ${variable} | day %}{% assign today = now | day %}` +
  `{% if itsDay != today %}{{ itsDay }}\n{% endif %}{{ ${variable} | time }}`;

export const DUE = `DUE ${moment('order.dueAt')}`;

/** Two columns, with the second at the right edge. */
export const sides = (rows: unknown[], style: object = {}): object => ({
  type: 'table',
  columns: [{ width: '*' }, { width: '*', align: 'right' }],
  rows,
  ...style,
});

/** Says in which way a ticket differs from an order's first. */
export const banner = (style: object): object => ({
  if: 'ticket.kind == "void"',
  then: [text(' VOID ', { ...centered, invert: true, bold: true, ...style })],
  else: [
    when(
      'ticket.kind == "change"',
      text(' CHANGE ', { ...centered, invert: true, bold: true, ...style }),
    ),
  ],
});
