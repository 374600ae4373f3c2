import { type ReactNode, useState } from 'react';
import { useOne } from '../api/queries';
import type { Hour, Page } from '../api/types';
import { Chart } from '../ui/chart';
import { briefDuration, number } from '../ui/format';
import { Card } from '../ui/page';
import { Loaded } from '../ui/states';

const PERIODS = [
  { hours: 24, label: 'Day', clock: new Intl.DateTimeFormat(undefined, { hour: 'numeric' }) },
  {
    hours: 168,
    label: 'Week',
    clock: new Intl.DateTimeFormat(undefined, { weekday: 'short', hour: 'numeric' }),
  },
] as const;

/** With those of models that cannot confirm. */
const ticketsOf = ({ printed, sent }: Hour): number => printed + sent;

interface ActivityProps {
  store?: string;
  printer?: string;
}

/** Tickets and the time to print them, hour by hour. */
export function Activity({ store, printer }: ActivityProps): ReactNode {
  const [period, setPeriod] = useState<(typeof PERIODS)[number]>(PERIODS[0]);
  const query = { store, printer, lastHours: period.hours };
  const stats = useOne<Page<Hour>>('/v1/stats/hourly', query, { refetchInterval: 30_000 });

  function charts({ data: hours }: Page<Hour>): ReactNode {
    const bars = (
      valueOf: (hour: Hour) => number | null,
    ): { label: string; value: number | null }[] =>
      hours.map((hour) => ({
        label: period.clock.format(new Date(hour.hour)),
        value: valueOf(hour),
      }));
    const latest = hours.findLast(({ timeToPrint }) => timeToPrint)?.timeToPrint;
    return (
      <div className="body charts">
        <Chart
          title="Tickets printed"
          headline={number(hours.reduce((sum, hour) => sum + ticketsOf(hour), 0))}
          bars={bars(ticketsOf)}
          format={number}
        />
        <Chart
          title="Median time to print"
          headline={latest ? `${briefDuration(latest.median)} lately` : 'No tickets'}
          bars={bars(({ timeToPrint }) => timeToPrint?.median ?? null)}
          format={briefDuration}
        />
      </div>
    );
  }

  const periods = (
    <div className="segments" role="group" aria-label="Period">
      {PERIODS.map((each) => (
        <button key={each.label} aria-pressed={each === period} onClick={() => setPeriod(each)}>
          {each.label}
        </button>
      ))}
    </div>
  );
  return (
    <Card title="Activity" aside={periods}>
      <Loaded query={stats}>{charts}</Loaded>
    </Card>
  );
}
