import { useQuery } from '@tanstack/react-query';
import { type ReactNode, use, useState } from 'react';
import { api } from '../api/client';
import { type Bar, Chart } from '../ui/chart';
import { briefDuration, number } from '../ui/format';
import { Card } from '../ui/page';
import { Loaded } from '../ui/states';
import { TimeZone } from '../ui/time';
import { type Selection, type Step, stepsOf } from './hours';

const PATH = '/v1/stats/hourly';
/** Each letter of a search makes a new query, and the last one ends those before it. */
const TYPING_MS = 250;

const PERIODS = [
  { label: 'Day', query: { lastHours: 24, step: 1 }, clock: { hour: 'numeric' } },
  {
    label: 'Week',
    query: { lastHours: 168, step: 4 },
    clock: { weekday: 'short', hour: 'numeric' },
  },
] as const;

interface ActivityProps {
  store?: string;
  printer?: string;
  /** In place of either. */
  selections?: Selection[];
}

/** Tickets and the time to print them, over a day or a week. */
export function Activity({
  store,
  printer,
  selections = [{ store, printer }],
}: ActivityProps): ReactNode {
  const [period, setPeriod] = useState<(typeof PERIODS)[number]>(PERIODS[0]);
  const timeZone = use(TimeZone);
  const stats = useQuery({
    queryKey: [PATH, selections, period.query],
    queryFn: async ({ signal }) => {
      const answers = [];
      for (const selection of selections) {
        if (answers.length === 0 && (selection.stores ?? selection.printers))
          await new Promise((resolve) => setTimeout(resolve, TYPING_MS));
        answers.push(
          (await api.get(PATH, { query: { ...selection, ...period.query }, signal })).data,
        );
      }
      return stepsOf(answers);
    },
    refetchInterval: 30_000,
  });

  function charts(steps: Step[]): ReactNode {
    const clock = new Intl.DateTimeFormat(undefined, { ...period.clock, timeZone });
    const bars = (valueOf: (step: Step) => number | null): Bar[] =>
      steps.map((step) => ({
        label: clock.format(new Date(step.start)),
        value: valueOf(step),
      }));
    const latest = steps.findLast(({ median }) => median !== null)?.median ?? null;
    return (
      <div className="body charts">
        <Chart
          title="Tickets printed"
          headline={number(steps.reduce((sum, { tickets }) => sum + tickets, 0))}
          bars={bars(({ tickets }) => tickets)}
          format={number}
        />
        <Chart
          title="Median time to print"
          headline={latest === null ? 'No tickets' : `${briefDuration(latest)} lately`}
          bars={bars(({ median }) => median)}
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
