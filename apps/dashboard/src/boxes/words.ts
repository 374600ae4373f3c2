import type { Box, Command, Rollout } from '../api/types';
import type { Tone } from '../ui/badge';

interface Condition {
  tone: Tone;
  label: string;
}

const LOW_DISK_BYTES = 100e6;
const MOST_SKEW_SECONDS = 60;

export const COMMAND_NAMES: Record<Command['type'], string> = {
  update: 'Update',
  restart: 'Restart',
  doctor: 'Doctor',
  log: 'Log',
};

export const size = (bytes: number): string =>
  bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;

/** The start of the hash tells two builds of one version apart. */
export const versionOf = ({ version, build }: Box): string =>
  version && build ? `${version} (${build.slice(0, 7)})` : (version ?? '');

export const isClockWrong = ({ facts }: Box): boolean =>
  Math.abs(facts?.clock.aheadSeconds ?? 0) > MOST_SKEW_SECONDS;

/** The one thing about a box that matters most. */
export function conditionOf(box: Box): Condition {
  const { version, online, facts, updates, upToDate } = box;
  if (version === null) return { tone: 'quiet', label: 'Not set up' };
  if (!online) return { tone: 'bad', label: 'Offline' };
  if (updates === 'too-old') return { tone: 'warn', label: 'Too old' };
  if (facts?.disk.writable === false) return { tone: 'bad', label: 'Disk full' };
  if (facts && facts.disk.freeBytes < LOW_DISK_BYTES) return { tone: 'warn', label: 'Disk low' };
  if (isClockWrong(box)) return { tone: 'warn', label: 'Clock wrong' };
  if (upToDate === false) return { tone: 'busy', label: 'Out of date' };
  return { tone: 'good', label: upToDate ? 'Up to date' : 'Online' };
}

const STATES: Record<Command['state'] | Rollout['state'], Condition> = {
  waiting: { tone: 'quiet', label: 'Waiting' },
  running: { tone: 'busy', label: 'Running' },
  done: { tone: 'good', label: 'Done' },
  failed: { tone: 'bad', label: 'Failed' },
  stopped: { tone: 'bad', label: 'Stopped' },
  cancelled: { tone: 'quiet', label: 'Cancelled' },
  skipped: { tone: 'quiet', label: 'Skipped' },
};

export const stateOf = (each: Command | Rollout): Condition =>
  'reason' in each && each.reason === 'went-back'
    ? { tone: 'warn', label: 'Went back' }
    : STATES[each.state];

export const progressOf = ({ counts }: Rollout): string =>
  Object.entries(counts)
    .filter(([, number]) => number > 0)
    .map(([state, number]) => `${number} ${state}`)
    .join(', ');

export function noteOf({ state, message, when, rollout }: Command): string | null {
  if (state !== 'waiting') return message;
  const closed =
    when === 'closed' ? 'It waits until the store is closed and the box is online.' : '';
  return `${closed}${rollout ? ' It takes its turn in a rollout.' : ''}`.trim();
}
