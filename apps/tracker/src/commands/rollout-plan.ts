import type { Command, Rollout } from '@tearbar/database';

/** So that a fault shows before it has reached every store, and the downloads do not pile up. */
export const MOST_AT_ONCE = 50;

export interface Member extends Pick<
  Command,
  'id' | 'state' | 'reason' | 'message' | 'startedAt' | 'finishedAt'
> {
  agent: string;
  store: string;
  onlineSince: Date | null;
  /** Whether its agent is online, and its time has come. */
  isDue: boolean;
}

export interface Step {
  /** The commands to start. */
  start: string[];
  /** The first stores have just proved well. */
  widens?: boolean;
  end?: { state: 'done' | 'stopped'; message?: string };
}

/**
 * What a rollout does next. The first stores are those whose time comes first, so a box that is
 * switched off holds up no other.
 */
export function nextStep(
  rollout: Pick<Rollout, 'type' | 'first' | 'pause' | 'widenedAt'>,
  members: Member[],
  now: Date,
): Step {
  const isWide = rollout.first === 0 || rollout.widenedAt !== null;
  const canHarm = rollout.type === 'update' || rollout.type === 'restart';
  // Later on, a box that refuses, as for a full disk, says nothing about the others.
  const alarm = members.find(
    ({ reason }) =>
      reason === 'went-back' || reason === 'no-answer' || (reason === 'refused' && !isWide),
  );
  const inState = (state: string): Member[] => members.filter((each) => each.state === state);
  const [waiting, running] = [inState('waiting'), inState('running')];
  if (canHarm && alarm) {
    return {
      start: [],
      end: { state: 'stopped', message: `It failed on agent "${alarm.agent}". ${alarm.message}` },
    };
  }
  if (waiting.length + running.length === 0) return { start: [], end: { state: 'done' } };

  const stores = new Set(members.filter(({ startedAt }) => startedAt).map(({ store }) => store));
  const hasLasted = ({ onlineSince, finishedAt }: Member): boolean =>
    [onlineSince, finishedAt].every((since) => since && +now - +since >= rollout.pause * 1000);
  const widens =
    !isWide &&
    stores.size >= rollout.first &&
    running.length === 0 &&
    inState('done').every(hasLasted);

  const start: string[] = [];
  for (const { id, store, isDue } of waiting) {
    if (running.length + start.length >= MOST_AT_ONCE) break;
    if (!isDue || !(isWide || widens || stores.has(store) || stores.size < rollout.first)) continue;
    stores.add(store);
    start.push(id);
  }
  return { start, widens };
}
