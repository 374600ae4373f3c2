import { expect, test } from 'vitest';
import {
  builtInProfiles,
  parseProfile,
  profileNamed,
  searchProfiles,
  unknownProfileMessage,
} from '.';

const named = (text: string, profiles = builtInProfiles) => profileNamed(text, profiles)?.id;
const found = (text: string) => searchProfiles(text, builtInProfiles).map(({ id }) => id);

test.each([
  ['TM-T88VI', 'epson-tm-t88vi'],
  ['EPSON TM-T88VII Receipt', 'epson-tm-t88vii'],
  ['tm t88 v', 'epson-tm-t88v'],
  ['TMT88VI', 'epson-tm-t88vi'],
  ['T88 VI', 'epson-tm-t88vi'],
  ['TM-T88 6', 'epson-tm-t88vi'],
  ['ＴＭ－Ｔ２０Ⅲ', 'epson-tm-t20iii'],
  ['TM-T20ll', 'epson-tm-t20ii'],
  ['TM–T20 II', 'epson-tm-t20ii'],
  ['TM-T20IIIL', 'epson-tm-t20iii'],
  ['Epson m30II', 'epson-tm-m30ii'],
  ['TM-T88III', 'generic-80-180dpi'],
  ['TM-U220B', 'epson-tm-u220'],
  ['u220', 'epson-tm-u220'],
  ['Model M188B', 'epson-tm-u220'],
  ['TM-T20III M267D', 'epson-tm-t20iii'],
  ['EPSON_TM_L90', 'epson-tm-l90'],
  ['BIXOLON SRP-350plusIII', 'bixolon-srp-350iii'],
  ['CITIZEN CT-S310 II', 'citizen-ct-s310ii'],
  ['XP-80C', 'xprinter-xp-n160ii'],
  ['rongta rp 326', 'rongta-rp326'],
  ['WP-K617', 'wp-k617'],
  ['WP-K617 (58 mm)', 'wp-k617-58'],
  ['Generic 80', 'generic-80'],
  ['TM-T20 IX', undefined],
  ['TM-T88', undefined],
  ['TM-U295', undefined],
  ['Epson', undefined],
  ['80 mm', undefined],
  ['generic-76', undefined],
  ['-', undefined],
  ['', undefined],
])('%j names the profile %s', (text, id) => {
  expect(named(text)).toBe(id);
});

test.each(builtInProfiles)('$id is found by each of its names, in any case', (profile) => {
  const names = [profile.id, profile.name, ...(profile.aliases ?? [])];
  const spellings = names.flatMap((name) => [name, name.toUpperCase(), name.replaceAll('-', '')]);
  expect(spellings.filter((name) => named(name) !== profile.id)).toEqual([]);
});

test("a user's profile is found by its aliases, and takes none from what it extends", () => {
  const own = parseProfile({ extends: 'epson-tm-u220', id: 'a', name: 'Bar', aliases: ['KP-1'] });
  const plain = parseProfile({ extends: 'epson-tm-u220', id: 'b', name: 'Bar' });
  const all = [plain, own, ...builtInProfiles];
  expect(['kp1', 'TM-U220B'].map((name) => named(name, all))).toEqual(['a', 'epson-tm-u220']);
});

test('a search takes parts of names, and puts the one that is named first', () => {
  expect(found('citizen')).toEqual(['citizen-ct-s310ii', 'citizen-ct-s651']);
  expect(found('epson 220')).toEqual(['epson-tm-u220']);
  expect(found('t88vi')).toEqual(['epson-tm-t88vi', 'epson-tm-t88vii']);
  expect(found('laserjet')).toEqual([]);
});

test('an unknown name is answered with the nearest', () => {
  expect(unknownProfileMessage('Citizen CT-P290', builtInProfiles)).toMatch(
    /no profile "Citizen CT-P290". The nearest are citizen-ct-s310ii, citizen-ct-s651\. .*generic-80/,
  );
});
