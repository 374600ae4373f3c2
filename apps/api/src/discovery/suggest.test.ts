import { builtInProfiles } from '@tearbar/profiles';
import { expect, it } from 'vitest';
import { suggestProfile } from './suggest';

it.each([
  ['TM-T20III', 'epson-tm-t20iii'],
  ['EPSON TM-m30III', 'epson-tm-m30iii'],
  ['TM-T88V', 'epson-tm-t88v'],
  ['TM-T88VI', 'epson-tm-t88vi'],
  ['TM-U220', 'epson-tm-u220'],
  ['SRP-350III', 'bixolon-srp-350iii'],
  ['XP-58', 'xprinter-xp-58'],
  ['TM-T88III', 'generic-80-180dpi'],
  ['TSP143 (STR_T-001)', 'star-tsp143iii'],
  ['TSP143IV (STR-001)', 'star-tsp143iv'],
  ['MCP31 (STR-001)', 'star-mc-print3'],
  ['TSP654 (STR_T-001)', 'star-tsp650ii'],
  ['TM-H6000', undefined],
  ['WPK617', 'wp-k617'],
  ['MediaPOS80', 'mediapos-80'],
  ['POS-80C', 'generic-80'],
  ['POS58 Printer USB', 'generic-58'],
  ['LaserJet 4580', undefined],
  ['USB Serial', undefined],
  ['', undefined],
])('suggests for %j the profile %s', (model, profile) => {
  expect(suggestProfile(model, builtInProfiles)).toBe(profile);
});
