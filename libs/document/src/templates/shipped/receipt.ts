import {
  banner,
  centered,
  each,
  gap,
  large,
  rule,
  SERVICE,
  sides,
  tall,
  text,
  when,
} from './parts';

const total = (field: string, label: string, sign = ''): object =>
  when(`order.totals.${field}`, [label, `{{ order.totals.${field}${sign} | money }}`]);

/** A table to each line, so that its price takes the room that it needs in any currency. */
function charge(quantity: string, name: string, price: string): object {
  const columns = [{ width: 4 }, { width: '*' }];
  return {
    if: price,
    then: [
      {
        type: 'table',
        columns: [...columns, { width: '*', align: 'right' }],
        rows: [[quantity, name, `{{ ${price} | times: item.quantity | money }}`]],
      },
    ],
    else: [{ type: 'table', columns, rows: [[quantity, name]] }],
  };
}

export const receipt = {
  blocks: [
    text('{{ store.name }}', { ...centered, ...large }),
    text('{{ now | day }} {{ now | time }}', centered),
    gap(12),
    banner(tall),
    text('Order #{{ order.number }}', { ...centered, ...tall, bold: true }),
    when(
      'order.service or order.table',
      text(
        `{% if order.service %}${SERVICE}{% endif %}` +
          '{% if order.service and order.table %}, {% endif %}' +
          '{% if order.table %}TABLE {{ order.table }}{% endif %}',
        centered,
      ),
    ),
    when('order.customer.name', text('{{ order.customer.name }}', centered)),
    rule(),
    each(
      'item in order.items',
      charge('{{ item.quantity }}', '{{ item.name }}', 'item.price'),
      when(
        'item.modifiers',
        each(
          'modifier in item.modifiers',
          charge('', '  {{ modifier.name | default: modifier }}', 'modifier.price'),
        ),
      ),
    ),
    rule(),
    when(
      'order.totals',
      sides([
        total('subtotal', 'Subtotal'),
        total('discount', 'Discount', ' | abs | times: -1'),
        total('delivery', 'Delivery'),
        total('tax', 'Tax'),
        total('tip', 'Tip'),
      ]),
      sides([total('total', 'TOTAL')], { ...tall, bold: true }),
    ),
    when('order.payment', text('{{ order.payment }}')),
    gap(16),
    when('order.server', text('Served by {{ order.server }}', centered)),
    text('Thank you', centered),
    { type: 'cut' },
  ],
};
