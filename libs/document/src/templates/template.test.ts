import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { shippedTemplates, Template } from '.';

const paris = { timezone: 'Europe/Paris', locale: 'fr-FR', currency: 'EUR' };
const text = (words) => ({ type: 'text', text: words });
const render = (blocks, data = {}, region = paris) =>
  new Template({ blocks }).render(data, region).document.blocks;
const say = (words, data, region) => render([text(words)], data, { ...paris, ...region })[0].text;

function failure(blocks, data) {
  try {
    return render(blocks, data);
  } catch ({ code, faults }) {
    return { code, ...faults[0] };
  }
}

it('loops and chooses over blocks, rows and cells', () => {
  const cell = { if: 'item.hot', then: ['hot'], else: ['cold'] };
  const rows = [
    { for: 'item in items | reverse', each: [['{{ forloop.index }}{{ item.name }}', cell]] },
  ];
  const items = [{ name: 'Tea', hot: true }, { name: 'Ice' }];
  const blocks = [
    { type: 'table', columns: [{}, {}], rows },
    { if: 'no.such', then: [text('x')] },
  ];
  expect(render(blocks, { items })).toEqual([
    {
      type: 'table',
      columns: [{}, {}],
      rows: [
        ['1Ice', 'cold'],
        ['2Tea', 'hot'],
      ],
    },
  ]);
});

it('keeps data as text, whatever it holds', () => {
  const pieces = fc.constantFrom('{{ x }}', '{% if %}', '"},{"type":"drawer"', '\\', '\x1b', '<&');
  const words = fc
    .array(fc.oneof(pieces, fc.string({ unit: 'binary' })))
    .map((all) => all.join(''));
  const property = fc.property(words, (x) => {
    expect(render([text('{{ x }}')], { x })).toEqual([text(x)]);
  });
  fc.assert(property, { seed: 5 });
});

it.for([
  [
    [{ for: 'i in list', each: [text('{{ i.name }}')] }],
    'missing-variable',
    '/0/each/0/text',
    /"i.name"/,
  ],
  [[{ for: 'i in lost', each: [text('x')] }], 'missing-variable', '/0/for', /"lost"/],
  [[text('{{ list.constructor }}')], 'missing-variable', '/0/text', /constructor/],
  [[text('{{ list }}')], 'invalid-template', '/0/text', /not text/],
  [[text('{{ 1.5 | money }}')], 'invalid-template', '/0/text', /minor units/],
  [[text('{{ "2030-01-01T10:00" | time }}')], 'invalid-template', '/0/text', /A time looks/],
  [[text('{{ 1 | mony }}')], 'invalid-template', '/0/text', /mony/],
  [[text('{% include "kitchen" %}')], 'invalid-template', '/0/text', /include/],
  [[{ type: '{{ kind }}' }], 'invalid-template', '/0/type', /text only/],
  [[{ if: 'a', than: [] }], 'invalid-template', '/0/then', /required/],
  [
    [{ if: 'true', then: [], else: [{ type: 'txt' }] }],
    'invalid-template',
    '/0/else/0/type',
    /one of/,
  ],
  [[{ for: 'i in (1..99999999)', each: [text('x')] }], 'template-limit', '/0/for', /characters/],
  [
    [text('{% for i in (1..99) %}{{ long }}{% endfor %}')],
    'template-limit',
    '/0/text',
    /characters/,
  ],
])('refuses %j', ([blocks, code, pointer, message]) => {
  expect(failure(blocks, { list: [{}], long: 'x'.repeat(100_000) })).toEqual({
    code,
    pointer: `/blocks${pointer}`,
    message: expect.stringMatching(message),
  });
});

describe('a condition', () => {
  const store = (block) => () => new Template({ blocks: [text('x'), block] });
  const places = (condition) => [
    [{ if: condition, then: [] }, '/blocks/1/if'],
    [text(`{% if ${condition} %}x{% endif %}`), '/blocks/1/text'],
    [text(`{% unless ${condition} %}x{% endunless %}`), '/blocks/1/text'],
    [
      text(`{% for i in l %}{% if i %}{% elsif ${condition} %}{% endif %}{% endfor %}`),
      '/blocks/1/text',
    ],
  ];

  it.for([
    ['a ==', 'A value is missing beside "=="'],
    ['> 1', 'A value is missing beside ">"'],
    ['a and', 'A value is missing beside "and"'],
    ['a == and b', 'A value is missing beside "=="'],
    ['not', 'A value is missing beside "not"'],
    ['a is 1', 'An operator, such as "==" or "and", is missing between two values'],
  ])('is refused on saving as %j', ([condition, message]) => {
    for (const [block, pointer] of places(condition)) {
      expect(store(block)).toThrow(`${pointer}: ${message}.`);
    }
  });

  it.for([
    ['a', true],
    ['not a', false],
    ['a == "x ==" or not b.c', true],
    ['a > 0 and a != blank and (1..2) contains a', true],
  ])('is whole as %j', ([condition, holds]) => {
    const blocks = [{ if: condition, then: [text('yes')], else: [text('no')] }];
    expect(render(blocks, { a: 1 })).toEqual([text(holds ? 'yes' : 'no')]);
  });

  it('cannot close its own tag', () => {
    expect(store({ if: 'a %}x{% else', then: [] })).toThrow(/^\/blocks\/1\/if: /);
  });
});

it('stops loops that would run for hours', () => {
  const list = Array(5000).fill(0);
  const loop = (...each) => ({ for: 'i in list', each });
  const inText = '{% for i in list %}'.repeat(3) + '{% endfor %}'.repeat(3);
  expect(failure([text('x'), loop(loop(loop()))], { list }).code).toBe('template-limit');
  expect(failure([text(inText)], { list }).code).toBe('template-limit');
});

describe("the store's region", () => {
  it.for([
    ['fr-FR', 'EUR', '1 234,56 €'],
    ['en-US', 'JPY', '¥123,456'],
    ['en-US', 'KWD', 'KWD 123.456'],
    ['en-US', 'RSD', 'RSD 1,234.56'],
  ])('writes money for %s in %s', ([locale, currency, written]) => {
    expect(say('{{ 123456 | money }}', {}, { locale, currency })).toBe(
      written.replaceAll(' ', '\u00a0'),
    );
  });

  it('writes times in its zone, summer and winter', () => {
    const words = '{{ at | day }} {{ at | time }} {{ at | date: "%H" }}';
    expect(say(words, { at: '2030-07-01T22:30:00Z' })).toBe('2 juil. 2030 00:30 00');
    expect(say(words, { at: '2030-01-01T22:30:00Z' })).toBe('1 janv. 2030 23:30 23');
  });
});

it.for([...shippedTemplates])('%s needs no more than a number and an item', ([, { document }]) => {
  const order = { number: 1, items: [{ name: 'Tea', quantity: 1, modifiers: ['milk'] }] };
  const data = { order, store: { name: 'Shop' }, now: '2030-01-01T10:00:00Z' };
  expect(JSON.stringify(new Template(document).render(data, paris).document)).toMatch(/Tea.*milk/);
});

describe('the shipped templates', () => {
  const item = { name: 'Tea', quantity: 1, seat: 2, course: 1, allergy: 'soy', price: 100 };
  const order = { number: 1, items: [item], service: 'dine-in', table: 4, totals: { tax: 1 } };
  const data = {
    order,
    ticket: { kind: 'change' },
    store: { name: 'Shop' },
    now: '2030-01-01T10:00:00Z',
  };
  const printed = (locale) =>
    [...shippedTemplates.values()].map(
      ({ document }) => new Template(document).render(data, { ...paris, locale }).document,
    );

  it.for([
    ['en-GB', 'TABLE 4'],
    ['nl-NL', 'TABLE 4'],
    ['es-MX', 'MESA 4'],
    ['fr-CA', 'SUR PLACE'],
    ['de-AT', 'TISCH 4'],
    ['pt-BR', 'Obrigado'],
    ['zh', '桌号 4'],
    ['zh-HK', '桌號 4'],
    ['zh-Hans-TW', '桌号 4'],
    ['ja-JP', 'テーブル 4'],
    ['ar-EG', 'طاولة 4'],
  ])('say in %s "%s"', ([locale, words]) => {
    const json = JSON.stringify(printed(locale));
    expect(json).toContain(words);
    const isEnglish = words === 'TABLE 4';
    expect(/CHANGE|ADD|SEAT|COURSE|ALLERGY|DINE IN|DELIVERY|Order|Thank/.test(json)).toBe(
      isEnglish,
    );
  });

  it('are mirrored in a language that is read from the right', () => {
    const seatIn = (locale) => printed(locale)[0].blocks.find(({ margin }) => margin);
    expect(seatIn('ar')).toMatchObject({ direction: 'rtl', margin: { right: 48 } });
    expect(seatIn('en')).toMatchObject({ margin: { left: 48 } });
    expect(seatIn('en')).not.toHaveProperty('direction');
  });

  it('never run out of time, however busy the machine is', () => {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
    onTestFinished(() => clock.mockRestore());
    expect(printed('en')).toHaveLength(3);
    expect(failure([text('{{ 1 }}'), text('{{ 2 }}')], {}).code).toBe('template-limit');
  });
});

it.for([
  ['{{ 1299 | times: 0.333 | money }}', '$4.33'],
  ['{{ 1000 | times: 1.0005 | money }}', '$10.01'],
  ['{{ 1000 | times: -1.0005 | money }}', '-$10.01'],
])('rounds %s to the minor unit', ([words, written]) => {
  expect(say(words, {}, { locale: 'en-US', currency: 'USD' })).toBe(written);
});
