import {
  banner,
  centered,
  DUE,
  each,
  gap,
  large,
  moment,
  rule,
  SERVICE,
  sides,
  tall,
  text,
  when,
} from './parts';

const warning = { ...tall, bold: true, invert: true };
const underName = { margin: { left: 48 } };

/** Apps that have no field for allergies put them in a note or a modifier. */
const remark = (variable: string, mark: string, style: object = {}): object => ({
  if: `${variable} contains "llerg" or ${variable} contains "LLERG"`,
  then: [text(` {{ ${variable} }} `, { ...warning, ...style, indent: 1 })],
  else: [text(`${mark} {{ ${variable} }}`, { ...tall, bold: true, ...style, indent: 2 })],
});

const item = (label: object): object[] => [
  gap(10),
  label,
  text('{{ item.quantity }} {{ item.name }}', { ...large, indent: 2 }),
  when(
    'item.modifiers',
    each('modifier in item.modifiers', {
      if: 'modifier.name',
      then: [remark('modifier.name', '>', underName)],
      else: [remark('modifier', '>', underName)],
    }),
  ),
  when('item.note', remark('item.note', '*', underName)),
  when(
    'item.allergy',
    text(' ALLERGY: {{ item.allergy | upcase }} ', { ...warning, ...underName, indent: 1 }),
  ),
  when(
    'ticket.role == "expediter" and item.station',
    text('{{ item.station | upcase }}', underName),
  ),
];

const changed = (field: string, words: string): object =>
  when(`ticket.changed contains "${field}"`, text(words, { ...tall, bold: true, indent: 2 }));

export const kitchen = {
  blocks: [
    banner({ size: 3 }),
    text('#{{ order.number }}', { ...centered, size: 3, bold: true }),
    when('order.service', text(SERVICE, { ...centered, ...large })),
    when('order.table', text('TABLE {{ order.table }}', { ...centered, ...large })),
    when('order.dueAt', text(DUE, { ...centered, ...large })),
    when('order.customer.name', text('{{ order.customer.name }}', { ...centered, ...tall })),
    rule('thick'),
    when(
      'order.allergy',
      gap(6),
      text(' ALLERGY: {{ order.allergy | upcase }} ', { ...warning, ...centered }),
    ),
    changed('number', 'Was order #{{ ticket.before.number }}'),
    changed('service', 'Was {{ ticket.before.service | default: "no service" | upcase }}'),
    changed('table', 'Was table {{ ticket.before.table | default: "none" }}'),
    changed(
      'dueAt',
      `{% if ticket.before.dueAt %}Was due ${moment('ticket.before.dueAt')}` +
        '{% else %}Had no due time{% endif %}',
    ),
    changed('name', 'Was for {{ ticket.before.name | default: "no name" }}'),
    changed('allergy', 'Allergy was: {{ ticket.before.allergy | default: "none" }}'),
    changed('note', 'Note was: {{ ticket.before.note | default: "none" }}'),
    when('ticket.removed', each('item in ticket.removed', ...item(text(' VOID ', warning)))),
    each('item in order.items', ...item(when('ticket.kind == "change"', text(' ADD ', warning)))),
    when('order.note', gap(10), rule('dashed'), remark('order.note', '*')),
    when('ticket.reason', gap(10), text('{{ ticket.reason }}', { ...tall, bold: true })),
    gap(10),
    rule('thick'),
    // A ticket rail hides the top.
    when(
      'ticket.station',
      sides(
        [
          [
            '{{ ticket.station | upcase }}',
            '{% if ticket.role == "kitchen" %}{{ ticket.index }} of {{ ticket.count }}' +
              '{% else %}ALL STATIONS{% endif %}',
          ],
        ],
        { ...tall, bold: true },
      ),
    ),
    sides([
      [
        '#{{ order.number }}{% if ticket.kind and ticket.kind != "new" %} ' +
          '{{ ticket.kind | upcase }}{% endif %}',
        '{{ now | time }}',
      ],
      when('order.server', ['{{ order.server }}']),
    ]),
    { type: 'cut' },
  ],
};
