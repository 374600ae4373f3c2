import {
  allergy,
  banner,
  centered,
  DUE,
  each,
  eachModifier,
  fromStart,
  gap,
  large,
  QUANTITY,
  red,
  rule,
  phrase,
  twoColumns,
  table,
  tall,
  text,
  when,
} from './parts';

const ITEM = `${QUANTITY} {% unless item.unit %}x {% endunless %}{{ item.name }}`;

export const delivery = {
  blocks: [
    ...banner({ size: 2 }),
    text(phrase('DELIVERY'), { ...centered, ...large }),
    text('#{{ order.number }}', { ...centered, size: 3, bold: true }),
    when('order.dueAt', text(DUE, { ...centered, ...tall, bold: true })),
    rule('thick'),
    when('order.customer.name', text('{{ order.customer.name }}', large)),
    when('order.customer.address', text('{{ order.customer.address }}', { ...tall, bold: true })),
    when('order.customer.phone', text('{{ order.customer.phone }}', tall)),
    when('order.customer.instructions', gap(8), text('{{ order.customer.instructions }}')),
    rule(),
    when('order.allergy', text(` ${allergy('order')} `, { bold: true, ...red, ...fromStart })),
    table(
      [{ width: 4 }, { width: '*' }],
      [
        each(
          'item in order.items',
          ['[ ]', { text: ITEM, bold: true }],
          eachModifier(['', '  {{ modifier.indent }}{{ modifier.label }}']),
          when('item.note', ['', '  {{ item.note }}']),
          when('item.allergy', ['', ['  ', { text: allergy('item'), ...red }]]),
        ),
      ],
    ),
    when('order.note', gap(8), text('{{ order.note }}', { bold: true })),
    rule(),
    when(
      'order.totals.total',
      twoColumns([[phrase('TOTAL'), '{{ order.totals.total | money }}']], { ...tall, bold: true }),
    ),
    when('order.payment', text('{{ order.payment }}', { bold: true })),
    gap(8),
    twoColumns([['{{ store.name }}', '{{ now | time }}']]),
    { type: 'cut' },
  ],
};
