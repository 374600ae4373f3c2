import { createContext, type ReactNode, use, useEffect, useState } from 'react';
import { duration, moment } from './format';

/** The zone in which times are shown, if it is not the reader's. */
export const TimeZone = createContext<string | undefined>(undefined);

export function useNow(everyMs: number): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), everyMs);
    return () => clearInterval(timer);
  }, [everyMs]);
  return now;
}

/** `value`, once it has stopped changing. */
export function useSettled<T>(value: T, ms = 300): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), ms);
    return () => clearTimeout(timer);
  }, [value, ms]);
  return settled;
}

/** How long it has been since `at`, counting on. */
export function Since({ at }: { at: string }): ReactNode {
  const now = useNow(1000);
  return (
    <time dateTime={at} title={moment(at, use(TimeZone))}>
      {duration((now - Date.parse(at)) / 1000)}
    </time>
  );
}

export function Moment({ at }: { at: string }): ReactNode {
  return <time dateTime={at}>{moment(at, use(TimeZone))}</time>;
}
