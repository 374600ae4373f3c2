/** Finds profiles by what people read on a printer, and by what a printer calls itself. */
import type { Profile } from './schema';

type Named = Pick<Profile, 'id' | 'name' | 'aliases'>;

const LONGEST_TEXT = 200;
const MOST_LISTED = 8;
const GENERATIONS = ['ii', 'iii', 'iv', 'v', 'vi', 'vii'];
/** Behind a model's name, this makes it another model: "TM-T20 IX" is no TM-T20. */
const NUMERAL = /^([ivx]{1,4}|\d)$/;

/** In lower case and without accents. On a label, the II of "TM-T20II" is often read as "ll". */
function wordsOf(text: string): string[] {
  const folded = text.slice(0, LONGEST_TEXT).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const mended = folded.replace(/(?<=\d ?v?)l{2,3}\b/g, (run) => 'i'.repeat(run.length));
  return mended.match(/[\p{L}\p{N}]+/gu) ?? [];
}

const squeezed = (text: string): string => wordsOf(text).join('');

/** Every way to spell the model, without spaces and punctuation. */
function spellingsOf({ id, name, aliases = [] }: Named): string[] {
  // In "WinPOS WP-K617, 80 mm" the maker is WinPOS, and the model WP-K617.
  const [title = ''] = name.split(',');
  const [, maker = '', model = title] = /^(\p{L}+) +(?=.*[a-z])(.+)/iu.exec(title) ?? [];
  const models = [model, ...aliases]
    .flatMap((each) => [each, each.replace(/^[a-z]{2,3}-(?=[a-z]\d{2})/i, '')])
    .map(squeezed)
    .filter((each) => /\d/.test(each) || aliases.some((alias) => squeezed(alias) === each))
    .flatMap((each) => [each, withDigit(each)]);
  const withMaker = models.map((each) => squeezed(maker) + each);
  return [squeezed(id), squeezed(name), ...models, ...withMaker].filter(Boolean);
}

/** "TM-T88VI" is also written "TM-T88 6". */
const withDigit = (model: string): string =>
  model.replace(/(?<=\d)[iv]+$/, (numeral) =>
    GENERATIONS.includes(numeral) ? String(GENERATIONS.indexOf(numeral) + 2) : numeral,
  );

const known = new WeakMap<Named, string[]>();

function spellings(profile: Named): string[] {
  const list = known.get(profile) ?? spellingsOf(profile);
  known.set(profile, list);
  return list;
}

/** What each run of words spells: "EPSON TM-T88V" holds TM-T88V, and "TM-T88VI" does not. */
function runsOf(words: string[]): Set<string> {
  const runs = new Set<string>();
  for (let from = 0; from < words.length; from++) {
    for (let to = from, run = ''; to < words.length; to++) {
      run += words[to];
      if (!NUMERAL.test(words[to + 1] ?? '')) runs.add(run);
    }
  }
  return runs;
}

/**
 * The profile with this id, or else the one whose model the text names, in any spelling and among
 * other words. The longest name counts, and a profile's own name counts for more than an alias.
 */
export function profileNamed<T extends Named>(text: string, profiles: readonly T[]): T | undefined {
  const withId = (wanted: string): T | undefined => profiles.find(({ id }) => id === wanted);
  const exact = withId(text) ?? withId(text.toLowerCase());
  if (exact) return exact;
  const words = wordsOf(text);
  const runs = runsOf(words);
  const matches = profiles.flatMap((profile) => {
    const held = spellings(profile).filter((each) => runs.has(each));
    const [longest] = held.sort((a, b) => b.length - a.length);
    if (!longest) return [];
    // This also tells "WP-K617, 58 mm" from "WP-K617, 80 mm".
    const shared = wordsOf(profile.name).filter((word) => words.includes(word)).length;
    return { profile, longest, shared };
  });
  matches.sort(
    (a, b) =>
      b.longest.length - a.longest.length ||
      b.shared - a.shared ||
      a.profile.id.length - b.profile.id.length,
  );
  return matches[0]?.profile;
}

/** Those that the text names, or that have all its words in one of their names. The named one is first. */
export function searchProfiles<T extends Named>(text: string, profiles: readonly T[]): T[] {
  const words = wordsOf(text);
  const named = profileNamed(text, profiles);
  const holdsAll = (spelling: string): boolean => words.every((word) => spelling.includes(word));
  const others = profiles.filter((each) => each !== named && spellings(each).some(holdsAll));
  return named ? [named, ...others] : others;
}

/** Says that no profile has the name, and which might be meant. */
export function unknownProfileMessage(text: string, profiles: readonly Named[]): string {
  const near = [text, ...wordsOf(text).filter((word) => word.length > 2)]
    .map((part) => searchProfiles(part, profiles))
    .find((found) => found.length > 0 && found.length < profiles.length);
  const ids = near?.slice(0, MOST_LISTED).map(({ id }) => id);
  const hint = ids ? `The nearest are ${ids.join(', ')}. ` : '';
  return (
    `There is no profile ${JSON.stringify(text)}. ${hint}` +
    'For a model that has none, take generic-80 or generic-58.'
  );
}
