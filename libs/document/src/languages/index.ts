/** The fixed words of tickets in a store's language. The translations are model-written. */
import { arabic } from './arabic';
import { french } from './french';
import { german } from './german';
import { japanese } from './japanese';
import { portuguese } from './portuguese';
import { simplifiedChinese } from './simplified-chinese';
import { spanish } from './spanish';
import { traditionalChinese } from './traditional-chinese';
import type { Translations } from './phrases';

const TRANSLATIONS: Record<string, Translations> = {
  ar: arabic,
  de: german,
  es: spanish,
  fr: french,
  ja: japanese,
  pt: portuguese,
  'zh-Hans': simplifiedChinese,
  'zh-Hant': traditionalChinese,
};
const RIGHT_TO_LEFT_SCRIPTS = ['Arab', 'Hebr', 'Thaa'];

interface Language {
  phrases: ReadonlyMap<string, string>;
  isRightToLeft: boolean;
}

const MOST_LOCALES = 500;
const languages = new Map<string, Language>();

export function languageOf(locale: string): Language {
  const known = languages.get(locale);
  if (known) return known;
  const { language: code, script = '' } = new Intl.Locale(locale).maximize();
  const language = {
    phrases: new Map(Object.entries(TRANSLATIONS[`${code}-${script}`] ?? TRANSLATIONS[code] ?? {})),
    isRightToLeft: RIGHT_TO_LEFT_SCRIPTS.includes(script),
  };
  if (languages.size >= MOST_LOCALES) languages.clear();
  languages.set(locale, language);
  return language;
}

/** A phrase that has no translation stays as it is. `values` take the places of its `%s` in turn. */
export function translate(locale: string, phrase: string, ...values: string[]): string {
  const translated = languageOf(locale).phrases.get(phrase) ?? phrase;
  return translated.replace(/%s/g, (place) => values.shift() ?? place);
}

/** The words on marked tickets, in a store that has not given its own. */
export const defaultMarks = (
  locale: string,
): Record<'reprint' | 'possibleDuplicate' | 'reroutedFrom', string> => ({
  reprint: translate(locale, 'REPRINT'),
  possibleDuplicate: translate(locale, 'POSSIBLE DUPLICATE'),
  reroutedFrom: translate(locale, 'REROUTED FROM'),
});
