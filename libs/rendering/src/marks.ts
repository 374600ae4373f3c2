import type { Mark } from '@tearbar/jobs';

export const DEFAULT_MARKS: Record<Mark, string> = {
  reprint: 'REPRINT',
  possibleDuplicate: 'POSSIBLE DUPLICATE',
  reroutedFrom: 'REROUTED FROM',
};
