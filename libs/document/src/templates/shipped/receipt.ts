import type { Phrase } from '../../languages/phrases';
import {
  banner,
  centered,
  each,
  eachModifier,
  either,
  gap,
  large,
  QUANTITY,
  rule,
  phrase,
  SERVICE,
  twoColumns,
  table,
  tall,
  text,
  when,
} from './parts';

const total = (field: string, label: Phrase, sign = ''): object =>
  when(`order.totals.${field}`, [phrase(label), `{{ order.totals.${field}${sign} | money }}`]);

const columns = [{ width: 4 }, { width: '*' }];
const remark = (words: string): object => table(columns, [['', `  ${words}`]]);

/** A table to each line, so that its price takes the room that it needs in any currency. */
const charge = (quantity: string, name: string, price: string, count = ''): object =>
  either(
    price,
    table(
      [...columns, { width: '*', align: 'right' }],
      [[quantity, name, `{{ ${price}${count} | times: item.quantity | money }}`]],
    ),
    table(columns, [[quantity, name]]),
  );

export const receipt = {
  blocks: [
    text('{{ store.name }}', { ...centered, ...large }),
    text('{{ now | day }} {{ now | time }}', centered),
    gap(12),
    ...banner(tall),
    text(phrase('Order #%s', 'order.number'), { ...centered, ...tall, bold: true }),
    when(
      'order.service or order.table',
      text(
        `{% if order.service %}${SERVICE}{% endif %}` +
          '{% if order.service and order.table %}, {% endif %}' +
          `{% if order.table %}${phrase('TABLE %s', 'order.table')}{% endif %}`,
        centered,
      ),
    ),
    when('order.customer.name', text('{{ order.customer.name }}', centered)),
    when('order.guests', text(phrase('Guests: %s', 'order.guests'), centered)),
    rule(),
    each(
      'item in order.items',
      either(
        'item | measured',
        [
          charge('', '{{ item.name }}', 'item.price'),
          remark(`${QUANTITY}{% if item.price %} x {{ item.price | money }}{% endif %}`),
        ],
        charge('{{ item.quantity }}', '{{ item.name }}', 'item.price'),
      ),
      when('item.quantity < 0', remark(phrase('Refund'))),
      eachModifier(
        charge(
          '',
          '  {{ modifier.indent }}{{ modifier.label }}',
          'modifier.price',
          ' | times: modifier.count',
        ),
      ),
    ),
    rule(),
    when(
      'order.totals',
      twoColumns([
        total('subtotal', 'Subtotal'),
        total('discount', 'Discount', ' | abs | times: -1'),
        total('delivery', 'Delivery'),
        total('tax', 'Tax'),
        when(
          'order.totals.lines',
          each('line in order.totals.lines', ['{{ line.name }}', '{{ line.amount | money }}']),
        ),
        total('tip', 'Tip'),
      ]),
      twoColumns([total('total', 'TOTAL')], { ...tall, bold: true }),
    ),
    when('order.payment', text('{{ order.payment }}')),
    gap(16),
    when('order.server', text(phrase('Served by %s', 'order.server'), centered)),
    text(phrase('Thank you'), centered),
    { type: 'cut' },
  ],
};
