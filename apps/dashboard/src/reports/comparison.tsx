import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Report } from '../api/types';
import type { Measure } from './measures';

/** A measure's value, and under it that of the period before. */
export function Comparison({ measure, rows }: { measure: Measure; rows: Report[] }): ReactNode {
  const { of, format, worse } = measure;
  const [now, before] = [of(rows), of(rows.map(({ previous }) => previous))];
  const read = (value: number | null): string => (value === null ? 'none' : format(value));

  function change(): ReactNode {
    if (read(now) === read(before)) return <small>no change</small>;
    if (now === null || before === null) return <small>was {read(before)}</small>;
    const Arrow = now > before ? ArrowUp : ArrowDown;
    const isWorse = worse === (now > before ? 'more' : 'less');
    return (
      <small className={worse && (isWorse ? 'bad' : 'good')}>
        <Arrow /> was {read(before)}
      </small>
    );
  }

  return (
    <div className="comparison">
      <strong>{read(now)}</strong>
      {change()}
    </div>
  );
}
