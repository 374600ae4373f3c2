import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useNames, useStores } from '../api/lists';
import { useOne } from '../api/queries';
import { useRights } from '../api/session';
import type { Job } from '../api/types';
import { StoreTime } from '../stores/store-time';
import { Badge, Notice } from '../ui/badge';
import { briefDuration } from '../ui/format';
import { Card, Facts, Page, PendingPage } from '../ui/page';
import { Moment } from '../ui/time';
import { type Step, Timeline } from '../ui/timeline';
import { JobActions } from './job-actions';
import { JobPicture } from './job-picture';
import { ReprintNotice } from './reprint-notice';
import { inWords, isWaiting, STATES, titleOf } from './words';

const MARKS = {
  reprint: 'Reprint',
  possibleDuplicate: 'Possible duplicate',
  reroutedFrom: 'Rerouted',
};

const IF_UNCONFIRMED =
  'Ask the store. Reprint it if it is missing, and acknowledge it if it is there.';
const IF_NOT_PRINTED = 'Reprint it if it is still wanted, and acknowledge it if it is not.';

function stepsOf({ events, createdAt, acknowledgedAt, acknowledgedBy }: Job): Step[] {
  const steps = events.map(({ state, at, printer, reasons }, index): Step => {
    const { tone, label, meaning } = STATES[state];
    const moved = index > 0 && printer !== events[index - 1]?.printer;
    const passed = tone === 'busy' && index < events.length - 1;
    return {
      tone: passed ? 'good' : tone,
      label,
      note: moved ? `Moved to ${printer}.` : inWords(reasons) || meaning,
      at,
      after:
        index > 0
          ? `+${briefDuration(Math.max(0, Date.parse(at) - Date.parse(createdAt)) / 1000)}`
          : undefined,
    };
  });
  return acknowledgedAt
    ? [
        ...steps,
        {
          tone: 'good',
          label: 'Acknowledged',
          note: acknowledgedBy ? `By ${acknowledgedBy}.` : undefined,
          at: acknowledgedAt,
        },
      ]
    : steps;
}

function Details({ job }: { job: Job }): ReactNode {
  const storeName = useNames(useStores());
  const { store, printer, order, template, reprintOf, reroutedFrom, metadata } = job;
  return (
    <div className="body">
      <Facts
        facts={{
          Store: <Link href={`/stores/${store}`}>{storeName(store)}</Link>,
          Printer: <Link href={`/printers/${printer}`}>{printer}</Link>,
          Station: job.station,
          Order: order && (
            <Link href={`/orders/${order.id}`}>All tickets of order {order.number}</Link>
          ),
          Template: template && (
            <Link href={`/templates/${template.id}?version=${template.version}`}>
              {template.id}
            </Link>
          ),
          Copies: job.copies > 1 && job.copies,
          'Marked as': job.marks.map((mark) => MARKS[mark]).join(', '),
          'Reprint of': reprintOf && <Link href={`/jobs/${reprintOf}`}>The first job</Link>,
          'Rerouted from': reroutedFrom && (
            <Link href={`/printers/${reroutedFrom}`}>{reroutedFrom}</Link>
          ),
          Due: isWaiting(job) && <Moment at={job.printAt} />,
          Expires: isWaiting(job) && <Moment at={job.expiresAt} />,
          'Printer’s answer': job.information?.join(' · '),
          Metadata: metadata && <code>{JSON.stringify(metadata)}</code>,
          ID: <code>{job.id}</code>,
        }}
      />
    </div>
  );
}

export function JobPage({ id }: { id: string }): ReactNode {
  const query = useOne<Job>(`/v1/jobs/${id}`);
  const { print } = useRights();
  const job = query.data;
  if (!job) return <PendingPage title="Job" query={query} />;

  const { tone, meaning } = STATES[job.state];
  const handled = job.reprint !== null || job.acknowledgedAt !== null;
  const advice = job.state === 'unconfirmed' ? IF_UNCONFIRMED : IF_NOT_PRINTED;
  return (
    <Page
      title={titleOf(job)}
      trail={[['Jobs', '/jobs']]}
      badge={<Badge {...STATES[job.state]} />}
      actions={print && <JobActions job={job} />}
    >
      <StoreTime store={job.store}>
        {job.reprint && <ReprintNotice {...job.reprint} />}
        {job.reasons.length > 0 && (
          <Notice
            tone={isWaiting(job) ? 'warn' : handled ? 'quiet' : tone}
            title={inWords(job.reasons)}
          >
            {job.message ?? (isWaiting(job) ? 'The ticket waits, and is not lost.' : meaning)}
            {job.lost && ` ${advice}`}
          </Notice>
        )}
        {job.warnings.map(({ message, pointer }, index) => (
          <Notice key={index} tone="warn">
            {message} {pointer && <code>{pointer}</code>}
          </Notice>
        ))}
        <div className="halves">
          <Card title="Ticket">
            <JobPicture job={job} />
          </Card>
          <div className="stack">
            <Card title="Timeline">
              <Timeline steps={stepsOf(job)} />
            </Card>
            <Card title="Details">
              <Details job={job} />
            </Card>
          </div>
        </div>
      </StoreTime>
    </Page>
  );
}
