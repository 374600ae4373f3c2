import { CircleCheck, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { usePaged } from '../api/queries';
import { useRights } from '../api/session';
import type { Alert } from '../api/types';
import { TONE_ICONS } from '../ui/badge';
import { useFilter } from '../ui/filters';
import { duration } from '../ui/format';
import { Card, Page } from '../ui/page';
import { Empty, Loaded, More } from '../ui/states';
import { Moment, Since } from '../ui/time';
import { AlertActions } from './alert-actions';
import { ALERT_TYPES, placeOf } from './words';

/** No event tells that someone has taken an alert on, or that its count has changed. */
const PACE_MS = 5000;

function Notes({ alert }: { alert: Alert }): ReactNode {
  const { since, resolvedAt, takenBy, snoozedBy, snoozedUntil, dismissedBy } = alert;
  return (
    <small>
      {resolvedAt ? (
        <>
          Ended <Moment at={resolvedAt} />, after{' '}
          {duration((Date.parse(resolvedAt) - Date.parse(since)) / 1000)}
        </>
      ) : (
        <>
          For <Since at={since} />
        </>
      )}
      {takenBy !== null && (
        <>
          {' · '}
          <b>
            Taken on by <bdi>{takenBy}</bdi>
          </b>
        </>
      )}
      {snoozedUntil && !resolvedAt && (
        <>
          {' · '}Snoozed by <bdi>{snoozedBy}</bdi> until <Moment at={snoozedUntil} />
        </>
      )}
      {dismissedBy !== null && (
        <>
          {' · '}Dismissed by <bdi>{dismissedBy}</bdi>
        </>
      )}
    </small>
  );
}

function AlertRow({ alert }: { alert: Alert }): ReactNode {
  const { print } = useRights();
  const { label, tone: urgency } = ALERT_TYPES[alert.type];
  const firing = alert.state === 'firing';
  const tone = !firing ? 'good' : alert.snoozedUntil ? 'quiet' : urgency;
  const [Icon, place] = [TONE_ICONS[tone], placeOf(alert)];
  return (
    <li className={tone}>
      <Icon className="sign" />
      <div>
        <strong>{place ? <Link href={place}>{label}</Link> : label}</strong>
        <p>{alert.message}</p>
        <Notes alert={alert} />
      </div>
      {firing && print && <AlertActions alert={alert} />}
    </li>
  );
}

interface AlertListProps {
  title: string;
  state: Alert['state'];
  empty: ReactNode;
}

function AlertList({ title, state, empty }: AlertListProps): ReactNode {
  const [type] = useFilter('type');
  const query = { state, type, limit: state === 'firing' ? 50 : 10 };
  const alerts = usePaged<Alert>('/v1/alerts', query, { refetchInterval: PACE_MS });
  return (
    <Card title={title}>
      <Loaded query={alerts} empty={empty}>
        {(found) => (
          <ul className="alerts">
            {found.map((alert) => (
              <AlertRow key={alert.id} alert={alert} />
            ))}
          </ul>
        )}
      </Loaded>
      <More query={alerts} />
    </Card>
  );
}

export function AlertsPage(): ReactNode {
  const [type, setType] = useFilter('type');
  const { admin } = useRights();
  const actions = (
    <div className="toolbar">
      <select aria-label="Type" value={type} onChange={(event) => setType(event.target.value)}>
        <option value="">All types</option>
        {Object.entries(ALERT_TYPES).map(([value, { label }]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      {admin && (
        <Link className="button" href="/setup/channels">
          <Send /> Channels
        </Link>
      )}
    </div>
  );
  const quiet = (
    <div className="good">
      <Empty
        icon={CircleCheck}
        title={type ? 'No alert of this type is firing' : 'No alert is firing'}
      />
    </div>
  );
  return (
    <Page title="Alerts" lead="What needs a person, and who is seeing to it." actions={actions}>
      <AlertList title="Firing" state="firing" empty={quiet} />
      <AlertList
        title="Resolved"
        state="resolved"
        empty={<p className="body muted">None yet.</p>}
      />
    </Page>
  );
}
