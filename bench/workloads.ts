import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Block, Document } from '@tearbar/document';
import sharp from 'sharp';

export const workloadNames = ['kitchen', 'receipt', 'image'] as const;
export type Workloads = Record<(typeof workloadNames)[number], Document>;

const pick = (list: string[], index: number): string => list[index % list.length] ?? '';

/** Ten dishes in bold, each with two indented changes. */
function kitchen(): Document {
  const dishes = ['Lamb kofta', 'Pad thai', 'Quattro formaggi', 'Beef burrito', 'Onion rings'];
  const changes = ['no coriander', 'extra sauce', 'medium rare', 'nut allergy', 'dressing apart'];
  const items = Array.from({ length: 10 }, (_, index): Block[] => [
    { type: 'text', text: `${1 + (index % 4)} x ${pick(dishes, index)}`, bold: true },
    { type: 'text', text: `  - ${pick(changes, index)}` },
    { type: 'text', text: `  - ${pick(changes, index + 2)}` },
  ]);
  return {
    blocks: [
      { type: 'text', text: 'BOOTH 7', size: 2, align: 'center' },
      { type: 'text', text: 'Ticket 318  12:05  Counter two', align: 'center' },
      { type: 'rule' },
      ...items.flat(),
      { type: 'cut' },
    ],
  };
}

/** A table with accents in which every other row wraps, then totals, a barcode and a QR code. */
export function receipt(rowCount = 30): Document {
  const goods = [
    'Pâté en croûte',
    'Entrecôte with béarnaise sauce and thrice-cooked chips',
    'Piña colada',
    'Rösti with a fried egg, Gruyère and pickled red cabbage',
    'Ginger lemonade',
    'Slow-roasted pork belly with apple purée and crackling',
  ];
  const rows = Array.from({ length: rowCount }, (_, index) => [
    String(1 + (index % 3)),
    pick(goods, index),
    (3 + (index % 30) * 0.45).toFixed(2),
  ]);
  return {
    blocks: [
      { type: 'text', text: 'Le Déjeuner', size: 2, align: 'center' },
      { type: 'text', text: '8 Quai des Brumes, Lyon', align: 'center' },
      { type: 'text', text: 'Bill 004711', align: 'center' },
      { type: 'rule' },
      { type: 'table', columns: [{ width: 4 }, {}, { width: 10, align: 'right' }], rows },
      { type: 'rule' },
      {
        type: 'table',
        columns: [{}, { width: 14, align: 'right' }],
        rows: [
          ['Net', '285.75'],
          ['Tax 10%', '28.58'],
          ['TO PAY', '€ 314.33'],
        ],
      },
      { type: 'barcode', symbology: 'code128', data: 'BILL-31-004711', height: 60, hri: 'below' },
      { type: 'qr', data: 'https://example.com/bills/004711?key=5c1e09d7a2b4', size: 5 },
      { type: 'cut' },
    ],
  };
}

/** A picture of 576 by 400 pixels that is grey all over, so that none of it can be left out. */
async function image(): Promise<Document> {
  const raw = { width: 576, height: 400, channels: 1 } as const;
  const pixels = new Uint8Array(raw.width * raw.height).map(
    (_, at) => 32 + ((at % raw.width) + Math.floor(at / raw.width)) / 5,
  );
  const png = await sharp(pixels, { raw }).ensureAlpha().png().toBuffer();
  return { blocks: [{ type: 'image', data: png.toString('base64') }, { type: 'cut' }] };
}

/** The documents kitchen.json, receipt.json and image.json of a folder, or else the built-in ones. */
export async function loadWorkloads(folder: string | undefined): Promise<Workloads> {
  if (!folder) return { kitchen: kitchen(), receipt: receipt(), image: await image() };
  const read = async (name: string): Promise<Document> =>
    JSON.parse(await readFile(join(folder, `${name}.json`), 'utf8')) as Document;
  return {
    kitchen: await read('kitchen'),
    receipt: await read('receipt'),
    image: await read('image'),
  };
}

/** Documents of which a printer without these characters and codes has to be sent every dot. */
export const heavyWorkloads: Record<string, () => Document> = {
  '3,000 ideographs': () => {
    const codes = Array.from({ length: 3_000 }, (_, index) => 0x4e00 + index);
    return { blocks: [{ type: 'text', text: String.fromCharCode(...codes) }, { type: 'cut' }] };
  },
  '300 QR codes': () => ({
    blocks: Array.from({ length: 300 }, (_, index) => ({
      type: 'qr',
      data: `https://example.com/vouchers/${100_000 + index * 7_919}?key=5c1e09d7a2b4`,
    })),
  }),
};
