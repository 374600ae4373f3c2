import { TearbarError } from '@tearbar/client';
import { expect, it } from 'vitest';
import { en } from './en';
import { chooseLanguage, explain, fromNow, LANGUAGES } from './language';

it.for([
  [['pt-BR', 'en'], 'pt-BR'],
  [['ja', 'fr-CA', 'en'], 'fr-CA'],
  [['es-419'], 'es-419'],
  [['de-Latn-CH'], 'de'],
  [['en_US@posix'], 'en-US'],
  [['est', 'constructor', ''], 'en'],
  [[], 'en'],
])('answers %j in %s', ([wanted, locale]) => {
  expect(chooseLanguage(wanted)).toEqual({ locale, words: LANGUAGES.get(locale.slice(0, 2)) });
});

/** Each phrase by its path, with 7 and 8 for the values that it takes. */
const phrasesOf = (words, path = '') =>
  typeof words === 'object'
    ? Object.entries(words).flatMap(([key, value]) => phrasesOf(value, `${path}/${key}`))
    : [[path, typeof words === 'function' ? words(7, 8) : words]];

it.for(['es', 'fr', 'de', 'pt'])('has every phrase, step and value in %s', (language) => {
  const shapeOf = ({ errors, ...words }) =>
    Object.fromEntries(phrasesOf(words).map(([path, text]) => [path, text.match(/[78#]|^$/g)]));
  const words = LANGUAGES.get(language);
  expect(shapeOf(words)).toEqual(shapeOf(en));
  expect(Object.keys(words.errors)).toEqual(Object.keys(LANGUAGES.get('es').errors));
});

it('counts, and tells the time, as each language does', () => {
  const { problems } = LANGUAGES.get('de');
  expect([1, 1200].map(problems.waiting)).toEqual(['1 Bon wartet', '1.200 Bons warten']);
  expect(problems.began(fromNow(-3 * 86_400, 'de'))).toBe('Begann vor 3 Tagen');
  expect([-59, -5400, 7200].map((seconds) => fromNow(seconds, 'en'))).toEqual([
    '59 seconds ago',
    '90 minutes ago',
    'in 2 hours',
  ]);
});

it('explains an error by its code, then by its status, then in the server’s words', () => {
  const words = LANGUAGES.get('fr');
  const told = (status, code, to = words) =>
    explain(new TearbarError({ status, code, detail: 'In English.' }), to);
  expect(told(409, 'too-late')).toMatch(/trop tard/);
  expect(told(403, 'forbidden')).toMatch(/pas le droit/);
  expect([told(422, 'other'), told(403, 'forbidden', en)]).toEqual(['In English.', 'In English.']);
});
