import { type ReactNode, useState } from 'react';
import { useNames, usePrinters, useStores } from '../api/lists';
import { useAll } from '../api/queries';
import type { Bulk, Job, Printer } from '../api/types';
import { inWords, STATES } from '../jobs/words';
import { conditionOf } from '../printers/condition';
import { Badge } from '../ui/badge';
import { Differences } from '../ui/differences';
import { dotted } from '../ui/format';
import { PagedTable } from '../ui/paged-table';
import { byUrgency, type Group, Tally } from '../ui/tally';

type Result = Bulk['results'][number];
export type Outcome = Omit<Result, 'job'> & Group & { note?: string; link?: string };

const UNCHANGED: Group = { tone: 'quiet', label: 'No change' };

function expected({ outcome, message }: Result, printer?: Printer): Group & { note?: string } {
  if (outcome === 'unchanged') return { ...UNCHANGED, note: message };
  if (outcome === 'changed') return { tone: 'busy', label: 'Will change' };
  if (outcome === 'refused') return { tone: 'warn', label: 'Left out', note: message };
  const condition = printer && conditionOf(printer.status);
  return condition?.tone === 'bad' || printer?.paused
    ? { tone: 'warn', label: 'Will wait', note: printer?.paused ? 'Paused' : condition?.label }
    : { tone: 'busy', label: 'Will be sent' };
}

function actual({ outcome, message, job: first }: Result, latest?: Job): Group & { note?: string } {
  if (outcome === 'unchanged') return { ...UNCHANGED, note: message };
  if (outcome === 'changed') return { tone: 'good', label: 'Changed' };
  const job = latest ?? first;
  if (!job) return { tone: 'warn', label: 'Left out', note: message };
  const { tone, label } = STATES[job.state];
  const note = inWords(job.reasons);
  if (tone === 'busy') return { tone, label: 'Waiting', note };
  // Storing a logo puts nothing on paper.
  return { tone, label: job.state === 'printed' ? 'Done' : label, note };
}

/** Each store's or printer's outcome. Those of jobs follow the jobs, until they are final. */
export function useOutcomes({ id, dryRun, totals, results }: Bulk): Outcome[] {
  const jobs = useAll<Job>(
    '/v1/jobs',
    { bulk: id },
    { enabled: !dryRun && totals.queued > 0 },
  ).data;
  const jobsById = new Map(jobs?.map((job) => [job.id, job]));
  const printers = new Map(usePrinters().data?.map((printer) => [printer.id, printer]));
  return results.map((result) => ({
    ...result,
    ...(dryRun
      ? expected(result, printers.get(result.printer ?? ''))
      : actual(result, jobsById.get(result.job?.id ?? ''))),
    link: result.job && `/jobs/${result.job.id}`,
  }));
}

export function Outcomes({ outcomes }: { outcomes: Outcome[] }): ReactNode {
  const [wanted, setChosen] = useState('');
  const chosen = outcomes.some(({ label }) => label === wanted) ? wanted : '';
  const [storeName, printerName] = [useNames(useStores()), useNames(usePrinters())];
  const nameOf = ({ store, printer }: Outcome): string =>
    printer ? dotted(storeName(store), printerName(printer)) : storeName(store);
  return (
    <div className="outcomes">
      <Tally rows={outcomes} chosen={chosen} onChoose={setChosen} />
      <PagedTable
        key={chosen}
        rows={outcomes.filter(({ label }) => !chosen || label === chosen).sort(byUrgency)}
        keyOf={({ store, printer }) => printer ?? store}
        columns={[
          {
            name: outcomes[0]?.printer ? 'Printer' : 'Store',
            cell: (row) => (
              <>
                {/* In a new tab, since this list is gone once it is left. */}
                {row.link ? (
                  <a href={row.link} target="_blank">
                    {nameOf(row)}
                  </a>
                ) : (
                  <strong>{nameOf(row)}</strong>
                )}
                <small>{row.printer ?? row.store}</small>
              </>
            ),
          },
          {
            name: 'Outcome',
            kind: 'tight',
            cell: ({ tone, label }) => <Badge tone={tone} label={label} />,
          },
          {
            name: 'Details',
            cell: ({ note, changes }) =>
              note || (changes.length > 0 && <Differences fields={changes} />),
          },
        ]}
      />
    </div>
  );
}
