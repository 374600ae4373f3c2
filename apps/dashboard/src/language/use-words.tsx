import { createContext, type ReactNode, use, useEffect } from 'react';
import type { Words } from './en';
import { chooseLanguage, ENGLISH, type Language } from './language';

const READERS_LANGUAGE = chooseLanguage(navigator.languages);
const CurrentLanguage = createContext(ENGLISH);

export const useLanguage = (): Language => use(CurrentLanguage);
export const useWords = (): Words => useLanguage().words;

/** A view is wholly in the browser's language or wholly in English, shared controls included. */
export function LanguageProvider(props: { translated: boolean; children: ReactNode }): ReactNode {
  const language = props.translated ? READERS_LANGUAGE : ENGLISH;
  useEffect(() => {
    document.documentElement.lang = language.locale;
  }, [language]);
  return <CurrentLanguage value={language}>{props.children}</CurrentLanguage>;
}
