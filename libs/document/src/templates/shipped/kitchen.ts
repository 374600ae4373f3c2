import type { Phrase } from '../../languages/phrases';
import {
  allergy,
  AS_SERVICE,
  banner,
  centered,
  DUE,
  each,
  eachModifier,
  either,
  fromStart,
  gap,
  huge,
  large,
  QUANTITY,
  red,
  rule,
  phrase,
  phraseWithTime,
  phraseWith,
  SERVICE,
  twoColumns,
  tall,
  text,
  when,
} from './parts';

const strong = { ...tall, bold: true, ...fromStart };
const warning = { ...strong, ...red };
const underName = { margin: { left: 48 }, ...fromStart };

/** Apps that have no field for allergies put them in a note or a modifier. */
const unlessAllergy = (variable: string, otherwise: object, style: object = {}): object =>
  either(
    `${variable} | mentions_allergy`,
    text(` {{ ${variable} }} `, { ...warning, ...style, indent: 1 }),
    otherwise,
  );

const note = (variable: string, style: object = {}): object =>
  unlessAllergy(variable, text(`* {{ ${variable} }}`, { ...strong, ...style, indent: 2 }), style);

const modifier = unlessAllergy(
  'modifier.label',
  either(
    'modifier.depth == 1',
    text('> {{ modifier.label }}', { ...strong, ...underName, indent: 2 }),
    text('{{ modifier.indent }}- {{ modifier.label }}', { ...strong, ...underName }),
  ),
  underName,
);

/** Heads the first item of each course, and rules off a course from the items that have none. */
const course = either(
  'item.course',
  when(
    'item.course != lastCourse',
    gap(14),
    text(
      '{% assign lastCourse = item.course %}-- {% if item.course > 0 %}' +
        `${phrase('COURSE %s', 'item.course')}{% else %}{{ item.course | upcase }}{% endif %} --`,
      { ...strong, ...centered },
    ),
  ),
  when('lastCourse', text('{% assign lastCourse = false %}--', { ...strong, ...centered })),
);

const item = (label: object): object[] => [
  course,
  gap(10),
  label,
  text(`${QUANTITY} {{ item.name }}`, { ...large, ...fromStart, indent: 2 }),
  eachModifier(modifier),
  when('item.note', note('item.note', underName)),
  when('item.allergy', text(` ${allergy('item')} `, { ...warning, ...underName, indent: 1 })),
  when('item.seat', text(phrase('SEAT %s', 'item.seat'), { ...tall, ...underName })),
  when(
    'item.station',
    either(
      'ticket.role == "expediter"',
      text('{{ item.station | upcase }}', underName),
      when(
        'ticket.station and item.station != ticket.station',
        text(phraseWith('Made at %s', 'item.station | upcase'), { ...tall, ...underName }),
      ),
    ),
  ),
];

const changed = (field: string, words: string): object =>
  when(`ticket.changed contains "${field}"`, text(words, { ...strong, indent: 2 }));

/** What a field was before a change, or a word for nothing in the store's language. */
const former = (english: Phrase, field: string, nothing = 'none'): object =>
  changed(
    field,
    `{% assign nothing = "${nothing}" | translate %}` +
      phraseWith(english, `ticket.before.${field} | default: nothing`),
  );

export const kitchen = {
  blocks: [
    ...banner(huge),
    text('#{{ order.number }}', { ...centered, ...huge, bold: true }),
    when('order.service', text(SERVICE, { ...centered, ...large })),
    when('order.table', text(phrase('TABLE %s', 'order.table'), { ...centered, ...large })),
    when('order.dueAt', text(DUE, { ...centered, ...large })),
    when('order.customer.name', text('{{ order.customer.name }}', { ...centered, ...tall })),
    when('order.guests', text(phrase('Guests: %s', 'order.guests'), { ...centered, ...tall })),
    rule('thick'),
    when('order.allergy', gap(6), text(` ${allergy('order')} `, { ...warning, ...centered })),
    changed('number', phrase('Was order #%s', 'ticket.before.number')),
    changed(
      'service',
      phraseWith('Was %s', `ticket.before.service | default: "no service" | ${AS_SERVICE}`),
    ),
    former('Was table %s', 'table'),
    changed(
      'dueAt',
      `{% if ticket.before.dueAt %}${phraseWithTime('Was due %s', 'ticket.before.dueAt')}` +
        `{% else %}${phrase('Had no due time')}{% endif %}`,
    ),
    former('Was for %s', 'name', 'no name'),
    former('Guests were: %s', 'guests', '-'),
    former('Allergy was: %s', 'allergy'),
    former('Note was: %s', 'note'),
    when(
      'ticket.removed',
      each('item in ticket.removed', ...item(text(` ${phrase('VOID')} `, warning))),
    ),
    each(
      'item in order.items',
      ...item(when('ticket.kind == "change"', text(` ${phrase('ADD')} `, warning))),
    ),
    when('order.note', gap(10), rule('dashed'), note('order.note')),
    when('ticket.reason', gap(10), text('{{ ticket.reason }}', strong)),
    gap(10),
    rule('thick'),
    // A ticket rail hides the top.
    when(
      'ticket.station',
      twoColumns(
        [
          [
            '{{ ticket.station | upcase }}',
            `{% if ticket.role == "kitchen" %}${phrase('%s of %s', 'ticket.index', 'ticket.count')}` +
              `{% else %}${phrase('ALL STATIONS')}{% endif %}`,
          ],
        ],
        strong,
      ),
    ),
    twoColumns([
      [
        '#{{ order.number }}{% if ticket.kind and ticket.kind != "new" %} ' +
          '{{ ticket.kind | upcase | translate }}{% endif %}',
        '{{ now | time }}',
      ],
      when('order.server', ['{{ order.server }}']),
    ]),
    { type: 'cut' },
  ],
};
