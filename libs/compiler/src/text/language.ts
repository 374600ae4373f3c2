/** The four ways of writing the characters that Chinese, Japanese and Korean share. */
export type Language = 'zh-Hans' | 'zh-Hant' | 'ja' | 'ko';

export function languageOfTag(tag: string | undefined): Language | undefined {
  if (!tag) return undefined;
  const [language, ...subtags] = tag.toLowerCase().split(/[-_]/);
  if (language === 'ja' || language === 'ko') return language;
  if (language !== 'zh') return undefined;
  const traditional = subtags.some((subtag) => ['hant', 'tw', 'hk', 'mo'].includes(subtag));
  return traditional && !subtags.includes('hans') ? 'zh-Hant' : 'zh-Hans';
}

/** Kana and Hangul give away the language of the Chinese characters beside them. */
export function guessLanguage(text: string): Language {
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) return 'ja';
  return /\p{sc=Hangul}/u.test(text) ? 'ko' : 'zh-Hans';
}
