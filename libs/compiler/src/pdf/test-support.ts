/** Draws things in PDF's own operators. Places and sizes are in points, from the bottom left. */
import type bwipjs from '@bwip-js/node';
import type { BlockOf } from '@tearbar/document';
import { require } from '../lazy';

const bwip = require('@bwip-js/node') as typeof bwipjs;

export const MM = 72 / 25.4;
export const A4 = { width: 595, height: 842 };

export const pdfBlock = (file: Buffer, more = {}): BlockOf<'pdf'> => ({
  type: 'pdf',
  data: file.toString('base64'),
  ...more,
});

export const text = (x: number, y: number, words: string, font = 'F1'): string =>
  `BT /${font} 10 Tf ${x} ${y} Td (${words}) Tj ET `;

export const box = (x: number, y: number, width: number, height: number): string =>
  `${[x, y, width, height].map((number) => number.toFixed(4)).join(' ')} re f `;

/** A code as rectangles, which is how most programs write one. */
export function code(bcid: string, data: string, x: number, y: number, module: number): string {
  const [encoded] = bwip.raw({ bcid, text: data }) as unknown as [
    { sbs: number[] } | { pixs: number[]; pixx: number; pixy: number },
  ];
  if ('sbs' in encoded) {
    let at = 0;
    const bars = encoded.sbs.map((width) =>
      box(x + ((at += width) - width) * module, y, width * module, 30),
    );
    return bars.filter((_, index) => index % 2 === 0).join('');
  }
  const { pixs, pixx, pixy } = encoded;
  const tall = (module * pixy * pixx) / pixs.length;
  const top = y + pixy * module - tall;
  return pixs
    .map((isBlack, at) =>
      isBlack
        ? box(x + (at % pixx) * module, top - Math.floor(at / pixx) * tall, module, tall)
        : '',
    )
    .join('');
}
