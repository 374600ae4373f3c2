import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { canvasLibrary } from '../canvas';
import { require } from '../lazy';
import { tablesOf, trueTypeOf } from './woff';

function pixelsOf(font: Buffer, family: string, text: string): Buffer {
  const { GlobalFonts, createCanvas } = canvasLibrary();
  expect(GlobalFonts.register(font, family)).not.toBeNull();
  const canvas = createCanvas(300, 40);
  const context = canvas.getContext('2d');
  context.font = `500 23px "${family}"`;
  context.fillText(text, 2, 28);
  return Buffer.from(canvas.data());
}

it.each([
  ['-variable/noto-sans-mono/files/noto-sans-mono-latin-wght-normal.woff2', 'Åsa é %&@'],
  ['-variable/noto-sans-sc/files/noto-sans-sc-119-wght-normal.woff2', '的一是不'],
  ['-variable/noto-sans-arabic/files/noto-sans-arabic-arabic-wght-normal.woff2', 'شاي بالنعناع'],
  ['/noto-sans-malayalam/files/noto-sans-malayalam-malayalam-400-normal.woff2', 'മലയാളം'],
  ['/noto-sans-myanmar/files/noto-sans-myanmar-myanmar-400-normal.woff', 'မြန်မာ'],
])('@fontsource%s draws unpacked as the canvas draws it packed', (path, text) => {
  const file = readFileSync(require.resolve(`@fontsource${path}`));
  const packed = pixelsOf(file, `packed ${path}`, text);
  expect(packed.some((byte) => byte > 0)).toBe(true);
  expect(pixelsOf(trueTypeOf(tablesOf(file)), `unpacked ${path}`, text).equals(packed)).toBe(true);
});
