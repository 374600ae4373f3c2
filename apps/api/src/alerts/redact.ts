/** Takes customers' data out of an error's words, so that they can go to chat and mail. Pure. */

const BLANK = '…';
const SHORTEST_VALUE = 3;
const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const FIELD_NAME = /^[a-z_][\w-]{0,39}$/;

/** These name parts of the set-up, and are most of what it takes to mend the fault. */
const SETUP_FIELDS = new Set([
  ...['store', 'printer', 'station', 'category', 'template', 'asset', 'type', 'role'],
  ...['kitchen', 'expediter', 'receipt', 'delivery', 'deliverySlip'],
]);

/** Every value in `data` that could be a customer's, and every key that looks like no field's name. */
function valuesIn(data: unknown): Set<string> {
  const values = new Set<string>();
  // No recursion, since a refused body may be nested to any depth.
  const pending = [data];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value === 'string' || typeof value === 'number') values.add(String(value).trim());
    else if (Array.isArray(value)) for (const item of value) pending.push(item);
    else if (value instanceof Object) {
      for (const [key, child] of Object.entries(value)) {
        if (!FIELD_NAME.test(key)) values.add(key);
        if (!SETUP_FIELDS.has(key) || typeof child !== 'string') pending.push(child);
      }
    }
  }
  return values;
}

const isWordCharacter = (character = ''): boolean => /[a-z\d]/i.test(character);

/** `text`, without what it repeats of `data`: whole values anywhere, and parts of them in quotes. */
export function redact(text: string, data: unknown): string {
  const values = [...valuesIn(data)];
  const haystack = `${values.join('\n')}\n${JSON.stringify(values)}`.toLowerCase();
  const repeated = values.filter((value) => value.length >= SHORTEST_VALUE && text.includes(value));
  let redacted = text;
  for (const value of repeated.sort((a, b) => b.length - a.length)) {
    redacted = redacted.replaceAll(value, (match, at: number, whole: string) =>
      isWordCharacter(whole[at - 1]) || isWordCharacter(whole[at + match.length]) ? match : BLANK,
    );
  }
  return redacted.replace(QUOTED, (quoted) => {
    const inner = quoted.slice(1, -1).replace(/…$/, '').trim().toLowerCase();
    const isData = inner.includes(BLANK) || (inner !== '' && haystack.includes(inner));
    return isData ? `"${BLANK}"` : quoted;
  });
}
