import { confirmations } from '@tearbar/protocol';

export const activeStates = ['queued', 'rendered', 'delivered', 'printing'] as const;
export const finalStates = [
  'printed',
  'sent',
  'unconfirmed',
  'failed',
  'expired',
  'canceled',
] as const;
export type JobState = (typeof activeStates)[number] | (typeof finalStates)[number];

export const isFinal = (state: JobState): boolean =>
  (finalStates as readonly string[]).includes(state);

export const jobKinds = ['document', 'raw', 'action'] as const;
export const ticketKinds = ['new', 'change', 'void', 'reprint'] as const;
export const unconfirmedPolicies = ['leave', 'reprint'] as const;

/** A printer that polls confirms a job by sending its result. */
export const jobConfirmations = [...confirmations, 'job-result'] as const;
export type JobConfirmation = (typeof jobConfirmations)[number];

/** A printer that polls holds a job as an agent does, under this name. No agent's id has a colon. */
export const holderOf = (printer: string): string => `printer:${printer}`;

/** Where a job came from, for the people who look for it. */
export interface Origin {
  station?: string;
  orderNumber?: string;
  template?: string;
  templateVersion?: number;
  /** What the job is to its order or broadcast. */
  role?: string;
  /** What it tells of its order, and at which revision. `reprint` is of the whole order. */
  ticketKind?: (typeof ticketKinds)[number];
  revision?: number;
  /** Why the shipped template stood in for a stored one. It repeats nothing of the order. */
  templateFault?: string;
  /** It tells the staff of a trouble, and so is never a trouble itself. */
  notice?: true;
}

/** A job, less its contents. */
export interface Job {
  id: string;
  /** Rises with every change, so that a change made from an older reading is refused. */
  version: number;
  storeId: string;
  printerId: string;
  kind: (typeof jobKinds)[number];
  copies: number;
  /** `reprint` opts for a marked copy of a ticket that may already be on paper. */
  onUnconfirmed: (typeof unconfirmedPolicies)[number];
  reprintOf: string | null;
  /** The key that posted it. */
  keyId: string | null;
  /** The order or broadcast that it is a part of. */
  groupId: string | null;
  origin: Origin | null;
  metadata: string | null;
  createdAt: Date;
  dueAt: Date;
  expiresIn: number;
  expiresAt: Date;

  state: JobState;
  reasons: string[];
  /** Why it failed, in words. */
  message: string | null;
  warnings: { code: string; message: string; pointer?: string }[];
  confirmation: JobConfirmation | null;
  information: string[];
  changedAt: Date;
  /** A ticket that expired, failed or is unconfirmed, and that nobody has reprinted or acknowledged. */
  lost: boolean;
  acknowledgedAt: Date | null;
  /** The name of the key that acknowledged it. */
  acknowledgedBy: string | null;
  /** The newest job that printed it again, and the name of the key that asked for that. */
  reprint: { id: string; by: string | null; at: string } | null;

  /** Counts from 0, and is the length of `earlier`. */
  attempt: number;
  /** Where the attempts before this one went. Their agents may still confirm them. */
  earlier: { printer: string; agent: string | null; started?: boolean }[];
  /** Its place in its printer's queue; null until it is due. */
  position: number | null;
  /**
   * The agent that this attempt was offered to, or `holderOf` the printer that fetched it. From then
   * on only that one can give it up.
   */
  agentId: string | null;
  /** That agent's journal at the time, or the request by which that printer fetched it. */
  journal: string | null;
  /** Why the agent has been asked to give it up. */
  recall: 'cancel' | 'reroute' | 'move' | 'undeliverable' | null;
  recallTo: string | null;
  /** The printer that it was sent to, once it has moved. */
  reroutedFrom: string | null;
  /** An earlier attempt may be on paper, so this one is marked and it cannot end as "not printed". */
  mayHavePrinted: boolean;
}

export type Mark = 'reprint' | 'possibleDuplicate' | 'reroutedFrom';

/** The marks on the present attempt's ticket. */
export function marksOf(job: Pick<Job, 'reprintOf' | 'mayHavePrinted' | 'reroutedFrom'>): Mark[] {
  const marks = {
    reprint: job.reprintOf !== null,
    possibleDuplicate: job.mayHavePrinted,
    reroutedFrom: job.reroutedFrom !== null,
  };
  return (Object.keys(marks) as Mark[]).filter((mark) => marks[mark]);
}

/** What the `events` table keeps of a job that enters a state. */
export interface JobHistoryData {
  state: JobState;
  printer: string;
  reasons: string[];
}
