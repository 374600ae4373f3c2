import type { Queryable } from '@tearbar/database';

/** Agents choose their reasons, and each would be a time series. */
const MOST_REASONS = 100;

const COUNTS = `
  SELECT 'jobs' AS gauge, state AS label, count(*)::float AS value
  FROM jobs WHERE finished_at IS NULL AND position IS NOT NULL GROUP BY state
  UNION ALL
  SELECT 'oldest', state, extract(epoch FROM now() - min(greatest(changed_at, due_at)))::float
  FROM jobs WHERE finished_at IS NULL AND position IS NOT NULL GROUP BY state
  UNION ALL
  SELECT 'printers', state, count(*) FROM printers GROUP BY state
  UNION ALL
  SELECT 'agents', CASE WHEN online THEN 'online' ELSE 'offline' END, count(*)
  FROM agents WHERE password_hash IS NOT NULL GROUP BY online
  UNION ALL
  (SELECT 'reasons', reason, count(*) FROM printers, unnest(reasons) reason
   GROUP BY reason ORDER BY 3 DESC LIMIT ${MOST_REASONS})`;

export interface FleetCount {
  gauge: 'jobs' | 'oldest' | 'printers' | 'agents' | 'reasons';
  label: string;
  value: number;
}

/** The whole deployment's jobs, printers and agents by state, as of one instant. */
export const countFleet = (database: Queryable): Promise<FleetCount[]> => database.query(COUNTS);
