import { expect, it } from 'vitest';
import { layoutOf } from './layout';

const SCREENS = [
  [320, 560],
  [1240, 600],
  [1880, 920],
  [3800, 1900],
  [1040, 1760],
];

it.for(SCREENS)('has room for every problem in %i by %i pixels, legibly', ([width, height]) => {
  for (const tiles of [1, 2, 9, 40, 41, 200, 2000, 10_000]) {
    const { fontSize, columns, rows, pages } = layoutOf(tiles, width, height);
    expect(Math.ceil(tiles / (columns * rows))).toBe(pages);
    expect(fontSize).toBeGreaterThanOrEqual(13);
    expect(height / rows).toBeGreaterThan(3 * fontSize);
  }
});

it('shrinks the tiles before it turns pages', () => {
  const [few, many, most] = [3, 100, 200].map((tiles) => layoutOf(tiles, 1880, 920));
  expect([few.pages, many.pages, most.pages]).toEqual([1, 1, 2]);
  expect(few.fontSize).toBeGreaterThan(2 * many.fontSize);
});

it('has a place for one before the screen is measured', () => {
  expect(layoutOf(3, 0, 0)).toMatchObject({ columns: 1, rows: 1, pages: 3 });
});
