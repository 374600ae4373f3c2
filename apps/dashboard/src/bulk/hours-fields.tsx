import { type ReactNode, useState } from 'react';
import type { BulkAction } from '../api/types';
import { Check, faultAt, type FormValues, Input } from '../ui/form';

const DAYS = [
  ['mon', 'Monday'],
  ['tue', 'Tuesday'],
  ['wed', 'Wednesday'],
  ['thu', 'Thursday'],
  ['fri', 'Friday'],
  ['sat', 'Saturday'],
  ['sun', 'Sunday'],
] as const;

export function readHours(form: FormValues): BulkAction {
  if (form.checked('always')) return { type: 'hours', hours: null };
  const periodsOn = (day: string): string | undefined => form.text(day) ?? form.text('everyDay');
  const days = DAYS.map(([day]) => day).filter(periodsOn);
  if (days.length === 0) throw faultAt('everyDay', 'Give the hours of at least one day.');
  return { type: 'hours', hours: days.map((day) => `${day} ${periodsOn(day)}`).join('; '), days };
}

/** One field for the whole week, and one for each day that differs. */
export function HoursFields(): ReactNode {
  const [everyDay, setEveryDay] = useState('');
  const [always, setAlways] = useState(false);
  return (
    <>
      <Input
        label="Every day"
        name="everyDay"
        disabled={always}
        hint="Such as 11:00-14:30, 17:00-01:00, or closed. Each store goes by its own time zone."
        onChange={({ target }) => setEveryDay(target.value.trim())}
      />
      <div className="fields">
        {DAYS.map(([day, label]) => (
          <Input
            key={day}
            label={label}
            name={day}
            disabled={always}
            placeholder={everyDay || 'No change'}
          />
        ))}
      </div>
      <Check
        label="Always open"
        name="always"
        onChange={({ target }) => setAlways(target.checked)}
      />
    </>
  );
}
