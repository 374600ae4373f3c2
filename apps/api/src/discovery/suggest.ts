import type { Profile } from '@tearbar/profiles';

type Named = Pick<Profile, 'id' | 'name'>;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z\d]+/g) ?? [];
const squeezed = (text: string): string => wordsOf(text).join('');

/** Whether some words of `text` in a row spell `name`: "EPSON TM-T88V" holds TM-T88V, and "TM-T88VI" does not. */
function holds(text: string, name: string): boolean {
  const words = wordsOf(text);
  return words.some((_, from) => {
    let spelt = '';
    return words.slice(from).some((word) => (spelt += word) === name);
  });
}

/** The profile for what a printer calls itself, if that says enough. */
export function suggestProfile(model: string, profiles: readonly Named[]): string | undefined {
  // In "WinPOS WP-K617, 80 mm" the model is WP-K617. Of its widths, the plain id is the usual one.
  const matches = profiles.filter(({ name }) => {
    const [title = ''] = name.split(',');
    const names = [title, title.replace(/^\S+ +(?=.*[a-z])/i, '')].map(squeezed);
    return names.some((each) => /\d/.test(each) && holds(model, each));
  });
  const [best] = matches.sort(
    (a, b) => Number(b.name === model) - Number(a.name === model) || a.id.length - b.id.length,
  );
  // Printers of no brand are named for their paper: "POS-80C", "XP-58".
  const width = /(?<!\d)(58|80)(?!\d)/.exec(model)?.[1];
  return best?.id ?? (width && `generic-${width}`);
}
