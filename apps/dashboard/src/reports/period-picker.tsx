import { type ReactNode, useMemo } from 'react';
import { useSearchParams } from 'wouter';
import { browsersZone, zoneName } from '../stores/time-zones';
import { useFilter } from '../ui/filters';
import { count } from '../ui/format';
import {
  daysOf,
  describePeriod,
  lengthInDays,
  type Period,
  type PeriodChoice,
  periodOf,
  PERIODS,
} from './period';

interface ChosenPeriod {
  choice: PeriodChoice;
  period: Period;
  /** For the API. */
  query: { since: string; until: string };
  /** In a sentence. */
  words: string;
}

/** The period that the URL names. One that ends now ends when it was chosen. */
export function usePeriod(): ChosenPeriod {
  const [[name], [from], [to]] = [useFilter('period'), useFilter('from'), useFilter('to')];
  return useMemo(() => {
    const choice = { period: name, from, to };
    const period = periodOf(choice, new Date());
    const zone = zoneName(browsersZone());
    const before = count(lengthInDays(period), 'day');
    return {
      choice,
      period,
      query: { since: period.since.toISOString(), until: period.until.toISOString() },
      words: `${describePeriod(period)} (${zone} time), compared with the ${before} before`,
    };
  }, [name, from, to]);
}

function DayField({ name, label }: { name: string; label: string }): ReactNode {
  const [day, setDay] = useFilter(name);
  return (
    <input
      type="date"
      aria-label={label}
      max="9998-12-31"
      defaultValue={day}
      onChange={({ target }) => target.value && setDay(target.value)}
    />
  );
}

export function PeriodPicker({ choice, period }: ChosenPeriod): ReactNode {
  const [, setParams] = useSearchParams();

  function choose(name: string): void {
    const next = new URLSearchParams(location.search);
    next.set('period', name);
    for (const [end, day] of Object.entries(daysOf(period))) {
      if (name === 'dates') next.set(end, day);
      else next.delete(end);
    }
    setParams(next, { replace: true });
  }

  return (
    <>
      <select
        aria-label="Period"
        value={choice.period || 'last-week'}
        onChange={({ target }) => choose(target.value)}
      >
        {PERIODS.map(([name, label]) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </select>
      {choice.period === 'dates' && (
        <>
          <DayField name="from" label="First day" />
          <DayField name="to" label="Last day" />
        </>
      )}
    </>
  );
}
