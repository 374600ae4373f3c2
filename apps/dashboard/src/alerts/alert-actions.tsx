import { Bell, BellOff, Check, Hand, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import type { Alert } from '../api/types';
import { Action, FormAction } from '../ui/actions';
import { type Choice, Select } from '../ui/form';

const HOUR = 3600;
const SNOOZES: Choice[] = [
  [`${HOUR / 4}`, '15 minutes'],
  [`${HOUR}`, '1 hour'],
  [`${4 * HOUR}`, '4 hours'],
  [`${24 * HOUR}`, '1 day'],
  [`${7 * 24 * HOUR}`, '1 week'],
];

/** What dismissing does, for the types that can be dismissed. */
const DISMISSALS: Partial<Record<Alert['type'], string>> = {
  'ticket-lost':
    'All lost tickets of this printer are marked as acknowledged by you. None is printed again.',
  'template-fault': 'The alert returns if the template fails again.',
  'orders-refused': 'The alert returns if the app’s orders keep being refused.',
};

export function AlertActions({ alert }: { alert: Alert }): ReactNode {
  const { id, type, message: about, takenBy, snoozedUntil } = alert;
  const path = { id };
  const snooze = (seconds?: number): Promise<Alert> =>
    api.post('/v1/alerts/{id}/snooze', { path, body: { seconds } });
  const dismissal = DISMISSALS[type];
  return (
    <div className="row">
      {takenBy === null ? (
        <Action
          label="Take on"
          about={about}
          icon={Hand}
          run={() => api.post('/v1/alerts/{id}/take', { path })}
        />
      ) : (
        <Action
          label="Hand back"
          about={about}
          icon={Undo2}
          run={() => api.post('/v1/alerts/{id}/release', { path })}
        />
      )}
      {snoozedUntil === null ? (
        <FormAction
          label="Snooze"
          about={about}
          icon={BellOff}
          title="Snooze this alert"
          submit="Snooze"
          onSubmit={(form) => snooze(form.number('seconds'))}
        >
          <Select
            label="For"
            name="seconds"
            defaultValue={`${HOUR}`}
            choices={SNOOZES}
            hint="Channels hear nothing more of it meanwhile, and are reminded if it outlasts that."
          />
        </FormAction>
      ) : (
        <Action label="End snooze" about={about} icon={Bell} run={() => snooze(0)} />
      )}
      {dismissal && (
        <FormAction
          label="Dismiss"
          about={about}
          icon={Check}
          title="Dismiss this alert?"
          submit="Dismiss"
          onSubmit={() => api.post('/v1/alerts/{id}/dismiss', { path })}
        >
          <p>{dismissal}</p>
        </FormAction>
      )}
    </div>
  );
}
