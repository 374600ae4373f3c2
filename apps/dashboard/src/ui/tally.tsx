import type { ReactNode } from 'react';
import { Badge, type Tone } from './badge';
import { number } from './format';

export interface Group {
  label: string;
  tone: Tone;
}

const URGENCY: Tone[] = ['bad', 'warn', 'busy', 'good', 'quiet'];

/** What needs a look comes first. */
export const byUrgency = (a: Group, b: Group): number =>
  URGENCY.indexOf(a.tone) - URGENCY.indexOf(b.tone);

interface TallyProps {
  /** The group of each row. */
  rows: Group[];
  /** The label of the only group to show, or "" for all. */
  chosen: string;
  onChoose: (label: string) => void;
}

/** How many rows each group has. Pressing one shows only its rows. */
export function Tally({ rows, chosen, onChoose }: TallyProps): ReactNode {
  const groups = new Map<string, Group & { total: number }>();
  for (const { label, tone } of rows)
    groups.set(label, { label, tone, total: (groups.get(label)?.total ?? 0) + 1 });
  return (
    <div className="tally" role="group" aria-label="Totals">
      {[...groups.values()].sort(byUrgency).map(({ label, tone, total }) => (
        <button
          key={label}
          aria-pressed={label === chosen}
          onClick={() => onChoose(label === chosen ? '' : label)}
        >
          <strong>{number(total)}</strong> <Badge tone={tone} label={label} />
        </button>
      ))}
    </div>
  );
}
