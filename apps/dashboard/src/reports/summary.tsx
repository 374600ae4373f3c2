import type { ReactNode } from 'react';
import { ALERT_TYPES } from '../alerts/words';
import type { Report } from '../api/types';
import { Card } from '../ui/page';
import { Comparison } from './comparison';
import { causesOf, downtime, MEASURES } from './measures';

/** The totals of some stores or printers, and what their downtime was due to. */
export function Summary({ rows }: { rows: Report[] }): ReactNode {
  const causes = causesOf(rows);
  return (
    <div className="report-summary">
      <Card title="Totals">
        <dl className="body">
          {Object.values(MEASURES).map((measure) => (
            <div key={measure.name}>
              <dt className="muted">{measure.name}</dt>
              <dd>
                <Comparison measure={measure} rows={rows} />
              </dd>
            </div>
          ))}
        </dl>
      </Card>
      <Card title="Downtime in opening hours">
        {causes.length === 0 ? (
          <p className="body muted">No printer was down while its store was open.</p>
        ) : (
          <ul className="body causes">
            {causes.map(({ cause, seconds }) => (
              <li key={cause}>
                {ALERT_TYPES[cause].label}
                <i style={{ width: `${(100 * seconds) / (causes[0]?.seconds ?? 1)}%` }} />
                <strong>{downtime(seconds)}</strong>
              </li>
            ))}
          </ul>
        )}
      </Card>
    </div>
  );
}
