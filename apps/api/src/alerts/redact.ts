/** Takes customers' data out of an error's words, so that they can go to chat and mail. Pure. */

const BLANK = '…';
const SHORTEST_VALUE = 3;
const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const FIELD_NAME = /^[a-z_][\w-]{0,39}$/;

/** No more of a body is read, so that a huge one holds up no other request. */
const MOST_CHARACTERS = 200_000;

/** These name parts of the set-up, and are most of what it takes to mend the fault. */
const SETUP_FIELDS = new Set([
  'store',
  'printer',
  'station',
  'category',
  'template',
  'asset',
  'type',
]);
/** Below these, a field's name says nothing of what it holds. */
const FREE_FIELDS = new Set(['data', 'metadata', 'customer']);

/** Every value in `data` that could be a customer's, and every key that looks like no field's name. */
function valuesIn(data: unknown): { values: string[]; complete: boolean } {
  const values = new Set<string>();
  // No recursion, since a refused body may be nested to any depth.
  const pending = [{ value: data, free: false }];
  let budget = MOST_CHARACTERS;
  for (const { value, free } of pending) {
    if (typeof value === 'string' || typeof value === 'number') {
      const text = String(value);
      if ((budget -= text.length) >= 0) values.add(text.trim());
    } else if (value instanceof Object) {
      const isList = Array.isArray(value);
      for (const [key, child] of isList ? value.entries() : Object.entries(value)) {
        const name = String(key);
        if ((budget -= name.length + 1) < 0) return { values: [...values], complete: false };
        if (!isList && !FIELD_NAME.test(name)) values.add(name);
        if (free || !SETUP_FIELDS.has(name) || typeof child !== 'string')
          pending.push({ value: child, free: free || FREE_FIELDS.has(name) });
      }
    }
  }
  return { values: [...values], complete: budget >= 0 };
}

const isWordCharacter = (character = ''): boolean => /[a-z\d]/i.test(character);

/**
 * `text`, without what it repeats of `data`: whole values anywhere, and parts of them in quotes.
 * If `data` is too large to compare, nothing in quotes is kept.
 */
export function redact(text: string, data: unknown): string {
  const { values, complete } = valuesIn(data);
  const repeated = values.filter((value) => value.length >= SHORTEST_VALUE && text.includes(value));
  let redacted = text;
  for (const value of repeated.sort((a, b) => b.length - a.length)) {
    redacted = redacted.replaceAll(value, (match, at: number, whole: string) =>
      isWordCharacter(whole[at - 1]) || isWordCharacter(whole[at + match.length]) ? match : BLANK,
    );
  }
  const all = `${values.join('\n')}\n${JSON.stringify(values)}`.toLowerCase();
  return redacted.replace(QUOTED, (quoted) => {
    const inner = quoted.slice(1, -1).replace(/…$/, '').trim().toLowerCase();
    return !complete || inner.includes(BLANK) || all.includes(inner) ? `"${BLANK}"` : quoted;
  });
}
