import { type ReactNode, useState } from 'react';

export interface Bar {
  label: string;
  /** Null where nothing was measured. */
  value: number | null;
}

interface ChartProps {
  title: string;
  /** The figure for the whole period. */
  headline: string;
  bars: Bar[];
  format: (value: number) => string;
}

/** The round number that the axis ends at. */
function ceiling(most: number): number {
  const unit = 10 ** Math.floor(Math.log10(most || 1));
  return ([2, 4, 6, 10].find((step) => step * unit >= most) ?? 10) * unit;
}

export function Chart({ title, headline, bars, format }: ChartProps): ReactNode {
  const [pointed, setPointed] = useState<Bar>();
  const top = ceiling(Math.max(...bars.map(({ value }) => value ?? 0)));
  const read = ({ value }: Bar): string => (value === null ? 'none' : format(value));
  const measured = bars.filter(({ value }) => value);
  const ticks = [bars[0], bars[Math.floor(bars.length / 2)], bars.at(-1)];
  return (
    <figure className="chart">
      <figcaption>
        <span className="muted">{pointed ? `${title}, ${pointed.label}` : title}</span>
        <strong>{pointed ? read(pointed) : headline}</strong>
      </figcaption>
      <div className="scale" aria-hidden>
        {[top, top / 2, 0].map((value) => (
          <span key={value}>{value === 0 ? 0 : measured.length > 0 && format(value)}</span>
        ))}
      </div>
      <div
        className="bars"
        role="img"
        aria-label={measured.map((bar) => `${bar.label}: ${read(bar)}`).join(', ') || 'No data'}
        onPointerLeave={() => setPointed(undefined)}
      >
        {bars.map((bar, index) => (
          <div key={index} onPointerEnter={() => setPointed(bar)}>
            {Boolean(bar.value) && <i style={{ height: `${((bar.value ?? 0) / top) * 100}%` }} />}
          </div>
        ))}
      </div>
      <div className="ticks" aria-hidden>
        {ticks.map((bar, index) => (
          <span key={index}>{bar?.label}</span>
        ))}
      </div>
    </figure>
  );
}
