/** Counts as a language does. The `#` in either form stands for the number. */
export function pluralsOf(language: string): (one: string, other: string) => (n: number) => string {
  const rules = new Intl.PluralRules(language);
  return (one, other) => (n) =>
    (rules.select(n) === 'one' ? one : other).replace('#', n.toLocaleString(language));
}
