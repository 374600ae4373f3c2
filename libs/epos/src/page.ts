/** Page mode. The emulator's page lays it out, and it reaches the printer as a picture. */
import type { Mark } from '@tearbar/emulator/layout';
import type { ElementOf } from './elements';
import type { Roll } from './roll';
import { figureOf } from './rules';

const DEFAULT_HEIGHT = 1662;
const CORNERS = {
  left_to_right: 'top-left',
  bottom_to_top: 'bottom-left',
  right_to_left: 'bottom-right',
  top_to_bottom: 'top-right',
} as const;

type PageElement = ElementOf<'area' | 'direction' | 'position' | 'line' | 'rectangle'>;

export function beginPage(roll: Roll): void {
  roll.endLine();
  const { line, profile } = roll.machine;
  line.clear();
  line.pageMode = true;
  line.page.setArea({ x: 0, y: 0, width: profile.width, height: DEFAULT_HEIGHT });
  line.page.setDirection('top-left');
}

/** Returns what could not be done, if anything. */
export function addToPage(roll: Roll, element: PageElement): string | undefined {
  const { line } = roll.machine;
  const { page } = line;
  line.flush();
  switch (element.name) {
    case 'area': {
      const { x, y, width, height } = element;
      line.clear();
      const fits = width > 0 && height > 0 && page.setArea({ x, y, width, height });
      return fits ? undefined : 'An <area> is empty or starts off the page, and was passed over.';
    }
    case 'direction':
      line.clear();
      return void page.setDirection(CORNERS[element.dir]);
    case 'position':
      line.x = element.x;
      return void (page.baseline = element.y);
    default: {
      const marks = figureOf(element, page.size);
      if (!marks) return 'A diagonal <line> was left out.';
      const { baseline } = page;
      page.baseline = 0;
      page.place(marks, 0, 0, undefined);
      return void (page.baseline = baseline);
    }
  }
}

/** A page that was given no area ends below its last mark. */
export function endPage(roll: Roll): void {
  const { line } = roll.machine;
  if (!line.pageMode) return;
  line.flush();
  const row = line.page.toRow();
  const [only, second] = row.marks;
  const isUpright = !second && (!only || (only.kind === 'group' && only.turns === 0));
  if (row.feed === DEFAULT_HEIGHT && isUpright) {
    const marks: Mark[] = only?.kind === 'group' ? only.marks : [];
    const bottom = marks.reduce((most, { y, height }) => Math.max(most, y + height), 0);
    row.feed = Math.min(row.feed, (only?.y ?? 0) + bottom);
  }
  line.clear();
  line.page.clear();
  line.pageMode = false;
  roll.addRow(row);
}
