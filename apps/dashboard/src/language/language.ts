import { TearbarError } from '@tearbar/client';
import { de } from './de';
import { en, type Words } from './en';
import { es } from './es';
import { fr } from './fr';
import { pt } from './pt';

export const LANGUAGES = new Map(Object.entries({ en, es, fr, de, pt }));

export interface Language {
  /** With the reader's region, such as `pt-BR`. */
  locale: string;
  words: Words;
}

export const ENGLISH: Language = { locale: 'en', words: en };

/** The first of a browser's languages that there are words for. */
export function chooseLanguage(wanted: readonly string[]): Language {
  for (const tag of wanted) {
    // Some systems give tags that Intl refuses, such as en_US@posix.
    const [, language = '', region] = /^([a-z]+)(?:[-_]([a-z]{2}|\d{3})\b)?/i.exec(tag) ?? [];
    const words = LANGUAGES.get(language.toLowerCase());
    if (words) return { locale: region ? `${language}-${region}` : language, words };
  }
  return ENGLISH;
}

/** The server speaks English. Its message stands where there is no translation. */
export function explain(error: Error, { errors }: Words): string {
  const known = error instanceof TearbarError && (errors[error.code] ?? errors[error.status]);
  return known || error.message;
}

const UNITS = [
  { unit: 'day', seconds: 86_400, from: 2 },
  { unit: 'hour', seconds: 3600, from: 2 },
  { unit: 'minute', seconds: 60, from: 1 },
] as const;

/** `5 minutes ago` for -300, and `in 2 hours` for 7200. */
export function fromNow(offset: number, locale: string): string {
  const { unit, seconds } = UNITS.find((each) => Math.abs(offset) >= each.from * each.seconds) ?? {
    unit: 'second' as const,
    seconds: 1,
  };
  return new Intl.RelativeTimeFormat(locale).format(Math.trunc(offset / seconds), unit);
}
