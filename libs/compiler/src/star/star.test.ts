import { fromHex, toHex } from '@tearbar/escpos';
import { actionBytes, applyOverrides } from '@tearbar/profiles';
import { describe, expect, it } from 'vitest';
import type { RawOptions } from '../options';
import { compileRaw } from '../raw/compile-raw';
import { paperOf, print, profileOf, scan, starProfiles } from '../test-support';
import { redraw } from './redraw';

const prnt = profileOf('star-mc-print3');
const graphic = profileOf('star-tsp143iii');

describe.for(starProfiles)('on $id', (profile) => {
  it('text, tables and marks read as they were written', async () => {
    const paper = await print(
      profile,
      [
        { type: 'text', text: 'Order 7', size: 2, bold: true },
        { type: 'text', text: '2 Fries', size: 2 },
        { type: 'text', text: 'No nuts', color: 'red' },
        { type: 'table', columns: [{}, { align: 'right' }], rows: [['Борщ', '4.00 €']] },
        { type: 'cut' },
      ],
      { marks: ['REPRINT'] },
    );
    expect(paper.tickets).toEqual([
      {
        cut: true,
        text: expect.stringMatching(/REPRINT.*Order 7\s+2 Fries\s+No nuts\s+Борщ +4.00 €/s),
      },
    ]);
  });

  it('a rule reads as dashes, and a barcode as a picture', async () => {
    const { text } = await print(profile, [
      { type: 'rule' },
      { type: 'barcode', symbology: 'ean13', data: '4006381333931', hri: 'below' },
    ]);
    expect(text).toMatch(/^[-─]+\n\[image \d+x\d+\]\n +4006381333931\n$/);
  });

  it('codes scan', async () => {
    const paper = await print(profile, [
      { type: 'qr', data: 'order 7' },
      { type: 'feed', lines: 2 },
      { type: 'barcode', symbology: 'code128', data: 'A1042' },
    ]);
    expect((await scan(paper)).map(({ text }) => text).sort()).toEqual(['A1042', 'order 7']);
  });

  it('the test page prints whole', async () => {
    const bytes = await redraw(actionBytes({ type: 'test-page' }, profile), profile);
    const { tickets } = await paperOf({ bytes, warnings: [] }, profile);
    expect(tickets).toEqual([{ cut: true, text: expect.stringContaining(profile.id) }]);
  });
});

describe('the two terminals', () => {
  const blocks = [{ type: 'drawer', pin: 5 }, { type: 'beep' }] as const;

  it('a drawer is not fired on that of the buzzer', async () => {
    const paper = await print(prnt, [...blocks]);
    expect(paper).toMatchObject({ drawerPulses: 0, beeps: 1, codes: ['no-drawer'] });
  });

  it('nor a beep sent to that of a second drawer', async () => {
    const paper = await print(applyOverrides(prnt, { buzzerTerminal: null }), [...blocks]);
    expect(paper).toMatchObject({ drawerPulses: 1, beeps: 0, codes: ['no-buzzer'] });
  });
});

describe('a raw job', () => {
  async function prepared(hex: string, options: Partial<RawOptions> = {}) {
    const { bytes, warnings } = await compileRaw(fromHex(hex), { profile: prnt, ...options });
    return { hex: toHex(bytes), codes: warnings.map(({ code }) => code) };
  }
  const PAGE = '1B 2A 72 41 62 01 00 FF';

  it('that ends well is left byte for byte', async () => {
    const hex = '1B 40 18 41 0A 1B 64 03 07 17';
    expect(await prepared(hex)).toEqual({ hex, codes: [] });
  });

  it.for([
    ['41', '41 0A', 'unfinished-line', prnt],
    ['41 0A 1B 64', '41 0A', 'truncated-command', prnt],
    [PAGE, `${PAGE} 1B 2A 72 42`, 'unfinished-page', graphic],
    ['41 0A', '41 0A', 'unknown-command', graphic],
    ['1B 21 08 41 0A', '1B 21 08 41 0A', 'unknown-command', prnt],
  ] as const)('%s becomes %s, with %s', async ([raw, hex, code, profile]) => {
    expect(await prepared(raw, { profile })).toEqual({ hex, codes: [code] });
  });

  it('opens the drawer in its first copy only, and no copy discards another', async () => {
    expect((await prepared('18 41 0A 07', { copies: 2 })).hex).toBe('41 0A 07 41 0A');
  });

  it('keeps so few ETBs that the agent can tell its own', async () => {
    expect((await prepared('17'.repeat(40))).hex.split(' ')).toHaveLength(8);
  });

  it.for([
    ['41 0A 1B 64 03', prnt],
    [`${PAGE} 1B 2A 72 42`, graphic],
    [`${PAGE} 1B 0C 00 1B 2A 72 42`, graphic],
  ] as const)('%s gets both marks on its one ticket', async ([hex, profile]) => {
    const marked = await compileRaw(fromHex(hex), { profile, marks: ['REPRINT'] });
    expect((await paperOf(marked, profile)).tickets).toEqual([
      { cut: true, text: expect.stringMatching(/REPRINT.*REPRINT/s) },
    ]);
  });
});
