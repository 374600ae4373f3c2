import { median, ms, report, timed } from './report';
import { type Mode, postJob, type Rig, withRig } from './rig';

const [FEW, MANY] = [10_000, 1_000_000];
const [PRINTERS, SAMPLES, MOST_RATIO] = [100, 400, 1.5];

/** Finished jobs, spread over the last day and the printers, each with its five events. */
const HISTORY = `
  WITH old AS (
    INSERT INTO jobs (id, store_id, printer_id, kind, copies, expires_in, on_unconfirmed, state,
      created_at, due_at, changed_at, finished_at, expires_at, position, content, bytes)
    SELECT ('00000000-0000-7000-8000-' || lpad(n::text, 12, '0'))::uuid, 'store', 'p' || n % ${PRINTERS},
      'raw', 1, 3600, 'leave', 'printed', at, at, at, at, at, n, '\\x0a', '\\x0a'
    FROM generate_series(1, $1::int) n, LATERAL (SELECT now() - interval '20 hours' * (1 - n::float / $1) AS at) t
    RETURNING id, printer_id, created_at
  )
  INSERT INTO events (type, store_id, subject, data, at)
  SELECT 'job.' || state, 'store', id, jsonb_build_object('state', state, 'printer', printer_id, 'reasons', '[]'::jsonb), created_at
  FROM old, unnest('{queued,rendered,delivered,printing,printed}'::text[]) state`;

/** They are history, so the tracker has followed them, as it would have when they happened. */
const FOLLOWED = `
  INSERT INTO event_cursors (name, last) SELECT 'tracker', max(id) FROM events
  ON CONFLICT (name) DO UPDATE SET last = excluded.last, gaps = '[]'`;

async function fill({ deployment: { api }, sql }: Rig, jobs: number): Promise<void> {
  await api.post('/v1/stores', { id: 'store', name: 'Store' });
  await api.post('/v1/agents', { id: 'agent', store: 'store' });
  for (let i = 0; i < PRINTERS; i++) {
    await api.post('/v1/printers', {
      id: `p${i}`,
      agent: 'agent',
      profile: 'epson-tm-t20iii',
      connection: 'tcp://127.0.0.1:9',
    });
  }
  await sql.query('BEGIN');
  await sql.query(HISTORY, [jobs]);
  await sql.query(FOLLOWED);
  await sql.query('COMMIT');
  await sql.query('VACUUM ANALYZE');
  await sql.query('CHECKPOINT');
}

/** Two servers take turns: one with a short history, one with a long one. */
export function measureHistory(mode: Mode): Promise<void> {
  return withRig(mode, (small) =>
    withRig(mode, async (large) => {
      await fill(small, FEW);
      await fill(large, MANY);
      const requests = {
        'posting a job': ({ deployment }: Rig, i: number) =>
          postJob(deployment.port, `p${i % PRINTERS}`),
        'listing printers': ({ deployment }: Rig) => deployment.api.get('/v1/printers'),
      };
      for (const [name, request] of Object.entries(requests)) {
        const [few, many]: [number[], number[]] = [[], []];
        for (let i = 0; i < SAMPLES; i++) {
          few.push(await timed(() => request(small, i)));
          many.push(await timed(() => request(large, i)));
        }
        const ratio = median(many) / median(few);
        report(
          ratio <= MOST_RATIO,
          `${name}: ${ms(median(many))} with a million jobs, ${ms(median(few))} with 10,000: ${ratio.toFixed(2)} ×, at most ${MOST_RATIO}`,
        );
      }
    }),
  );
}
