import type { Effects, Machine } from '../machine';

function printPage({ line, device }: Machine): void {
  if (!line.pageMode) return;
  line.flush();
  device.print(line.page.toRow());
}

function clearPage({ line }: Machine): void {
  if (!line.pageMode) return;
  line.clear();
  line.page.clear();
}

function leavePage(machine: Machine): void {
  clearPage(machine);
  machine.line.pageMode = false;
}

/** Ends the line, since the next starts at the area's corner. */
function endLine({ line }: Machine): void {
  if (!line.pageMode) return;
  line.flush();
  line.clear();
}

function moveDown(machine: Machine, to: (baseline: number) => number): void {
  const { line } = machine;
  if (!line.pageMode) return;
  line.flush();
  const baseline = to(line.page.baseline ?? 0);
  const inside = baseline >= 0 && baseline <= line.page.size.height;
  if (machine.demand(inside, 'as it leaves the page')) line.page.baseline = baseline;
}

export const pageEffects = {
  pageMode(machine) {
    if (machine.atLineStart()) machine.line.pageMode = true;
  },
  standardMode: leavePage,
  pageArea(machine, { x, y, width, height }) {
    endLine(machine);
    const fits = machine.line.page.setArea({
      x: machine.toDots(x, 'across'),
      y: machine.toDots(y, 'down'),
      width: machine.toDots(width, 'across'),
      height: machine.toDots(height, 'down'),
    });
    machine.demand(fits, 'as the area starts off the page');
  },
  pageDirection(machine, { start }) {
    endLine(machine);
    machine.line.page.setDirection(start);
  },
  pagePosition: (machine, { units }) => moveDown(machine, () => machine.down(units)),
  pageMove: (machine, { units }) => moveDown(machine, (y) => y + machine.down(units)),
  printPage,
  formFeed(machine) {
    printPage(machine);
    leavePage(machine);
  },
  clearPage,
} satisfies Partial<Effects>;
