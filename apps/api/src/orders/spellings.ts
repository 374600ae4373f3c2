/**
 * The ways in which an order number may have been written. A database with the locale C, as the
 * embedded one has, takes only A to Z for letters that have a case.
 */
export function spellingsOf(number: string): string[] {
  if (/^\p{ASCII}*$/u.test(number)) return [number];
  const lower = number.toLowerCase();
  const capitalised = lower.replace(/\p{L}/u, (letter) => letter.toUpperCase());
  return [...new Set([number, lower, number.toUpperCase(), capitalised])];
}
