import { banner, centered, DUE, each, gap, large, rule, sides, tall, text, when } from './parts';

export const delivery = {
  blocks: [
    banner({ size: 2 }),
    text('DELIVERY', { ...centered, ...large }),
    text('#{{ order.number }}', { ...centered, size: 3, bold: true }),
    when('order.dueAt', text(DUE, { ...centered, ...tall, bold: true })),
    rule('thick'),
    when('order.customer.name', text('{{ order.customer.name }}', large)),
    when('order.customer.address', text('{{ order.customer.address }}', { ...tall, bold: true })),
    when('order.customer.phone', text('{{ order.customer.phone }}', tall)),
    when('order.customer.instructions', gap(8), text('{{ order.customer.instructions }}')),
    rule(),
    when(
      'order.allergy',
      text(' ALLERGY: {{ order.allergy | upcase }} ', { bold: true, invert: true }),
    ),
    {
      type: 'table',
      columns: [{ width: 4 }, { width: '*' }],
      rows: [
        each(
          'item in order.items',
          ['[ ]', { text: '{{ item.quantity }} x {{ item.name }}', bold: true }],
          when(
            'item.modifiers',
            each('modifier in item.modifiers', ['', '  {{ modifier.name | default: modifier }}']),
          ),
          when('item.note', ['', '  {{ item.note }}']),
          when('item.allergy', [
            '',
            ['  ', { text: 'ALLERGY: {{ item.allergy | upcase }}', invert: true }],
          ]),
        ),
      ],
    },
    when('order.note', gap(8), text('{{ order.note }}', { bold: true })),
    rule(),
    when(
      'order.totals.total',
      sides([['TOTAL', '{{ order.totals.total | money }}']], { ...tall, bold: true }),
    ),
    when('order.payment', text('{{ order.payment }}', { bold: true })),
    gap(8),
    sides([['{{ store.name }}', '{{ now | time }}']]),
    { type: 'cut' },
  ],
};
