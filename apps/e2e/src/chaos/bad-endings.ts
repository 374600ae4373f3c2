import type { CommandName } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';

const CUT = '\x1dVB\x00';

/** The ways in which other programs end their bytes, with the commands that each one holds. */
const ENDINGS = {
  'no-line-feed': { bytes: '', commands: [] },
  'cut-short': { bytes: `\n${CUT.slice(0, -1)}`, commands: ['feedAndCut'] },
  'in-picture': { bytes: '\n\x1dv0\x00\x01\x00\x10\x00\xff\xff', commands: ['rasterImage'] },
  deselected: { bytes: `\n${CUT}\x1b=\x02`, commands: ['feedAndCut', 'selectDevice'] },
} satisfies Record<string, { bytes: string; commands: CommandName[] }>;

export type BadEnding = keyof typeof ENDINGS;

export const badEndingsFor = ({ commands }: Profile): BadEnding[] =>
  (Object.keys(ENDINGS) as BadEnding[]).filter((ending) =>
    ENDINGS[ending].commands.every((name) => commands.includes(name)),
  );

export const badlyEnded = (lines: string[], ending: BadEnding): Buffer =>
  Buffer.from(`\x1b@${lines.join('\n')}${ENDINGS[ending].bytes}`, 'latin1');

export const hasNoCut = (ending?: BadEnding): boolean =>
  ending === 'no-line-feed' || ending === 'in-picture';
