import type { FaultRecord, JobRecord, Paper } from './records';

const ROWS_AROUND = 20;
const NEAR_MS = 5000;

/** What it takes to understand a violation: the job, the paper around it, and the faults near it. */
export function evidenceOn(
  violation: string,
  jobs: JobRecord[],
  papers: Paper[],
  faults: FaultRecord[],
): string {
  const number = Number(/job (\d+)/i.exec(violation)?.[1]);
  const job = jobs.find((each) => each.number === number);
  if (!job) return [violation, ...faultsOn(violation, faults)].join('\n    ');
  const when = ({ from, to }: Pick<FaultRecord, 'from' | 'to'>): string =>
    `${from - job.acceptedAt} to ${to - job.acceptedAt} ms`;
  const { printing, ...rest } = job;
  const moments = [job.endedAt, ...printing.map(({ from }) => from)];
  const near = faults.filter(({ from, to }) =>
    moments.some((at) => from <= at + NEAR_MS && to >= at - NEAR_MS),
  );
  return [
    violation,
    JSON.stringify(rest),
    ...printing.map((span) => `printing on ${span.printer}, ${when(span)}`),
    ...near.map(
      (fault) => `${fault.name} ${fault.printer ?? fault.breaks.join(' ')}, ${when(fault)}`,
    ),
    ...papers.flatMap((paper) => paperAround(number, paper)),
  ].join('\n    ');
}

/** For a violation that names a printer and a time, but no job. */
function faultsOn(violation: string, faults: FaultRecord[]): string[] {
  const at = Date.parse(/\d{4}-\S+Z/.exec(violation)?.[0] ?? '');
  return faults
    .filter(({ from, to }) => from <= at + NEAR_MS && to >= at - 2 * NEAR_MS)
    .map(({ name, printer = '', from, to }) => `${name} ${printer}, ${from - at} to ${to - at} ms`);
}

function paperAround(number: number, { printer, text }: Paper): string[] {
  const rows = text.split('\n').filter((row) => row.trim() !== '');
  const isOfJob = (row: string): boolean => row.includes(`job ${number} `);
  const [first, last] = [rows.findIndex(isOfJob), rows.findLastIndex(isOfJob)];
  if (first < 0) return [];
  return rows
    .slice(Math.max(0, first - ROWS_AROUND), last + ROWS_AROUND)
    .map((row) => `${printer} | ${row}`);
}
