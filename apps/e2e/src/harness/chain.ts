/** A chain of stores with a history, written by SQL. No agent or printer of it is connected. */
import type { Deployment } from './deployment';

/** It loses the most tickets, and its grill is out of paper for two hours of every day. */
export const WORST_STORE = 's0137';

/** Seen in the future, so that no sweep takes the agents for silent. */
const FLEET = `
  WITH numbered AS (
    SELECT n, 's' || lpad(n::text, 4, '0') AS store FROM generate_series(1, $1::int) n
  ), kinds AS (
    SELECT * FROM unnest('{grill,bar,counter}'::text[]) WITH ORDINALITY AS kind (kind, port)
  ), new_stores AS (
    INSERT INTO stores (id, name, timezone, tags, hours, created_at)
    SELECT store,
      ('{Airport,Harbour Street,Old Town,Market Hall,Université,Riverside,Central Station}'::text[])[1 + n % 7] || ' ' || n,
      ('{America/Chicago,America/New_York,Europe/Paris,Asia/Kolkata}'::text[])[1 + n % 4],
      array_remove(ARRAY[('{west,north,south,east}'::text[])[1 + n % 4], CASE WHEN n % 5 = 0 THEN 'franchise' END], NULL),
      (SELECT jsonb_object_agg(day, ARRAY[CASE WHEN n % 3 = 0 THEN '11:00-01:00' ELSE '08:00-22:00' END])
       FROM unnest('{mon,tue,wed,thu,fri,sat,sun}'::text[]) day),
      now() - interval '400 days'
    FROM numbered
  ), new_agents AS (
    INSERT INTO agents (id, store_id, token_hash, password_hash, version, online, seen_at)
    SELECT store || '-box', store, md5('token' || n), md5('password' || n), '0.1.0', true, now() + interval '1 day'
    FROM numbered
  ), new_printers AS (
    INSERT INTO printers (id, store_id, agent_id, name, profile, connection, state, unable_since, created_at)
    SELECT store || '-' || kind, store, store || '-box', initcap(kind), 'epson-tm-t20iii',
      'tcp://127.0.0.1:' || port, 'idle', NULL, now() - interval '400 days'
    FROM numbered, kinds
  )
  INSERT INTO stations (store_id, name, printer_id, categories)
  SELECT store, kind, store || '-' || kind, '{}' FROM numbered, kinds WHERE kind <> 'counter'`;

/** A number from 0 to 999 that depends only on `seed`. */
const chance = (seed: string): string => `abs(hashtext(${seed}) % 1000)`;

/** Evenly spread over the stores and the time. Each id starts with its time, as a real one does. */
const JOBS = `
  INSERT INTO jobs (id, store_id, printer_id, kind, copies, expires_in, on_unconfirmed, state, position,
    created_at, due_at, expires_at, changed_at, finished_at, acknowledged_at, paper_length)
  SELECT (lpad(to_hex((date_part('epoch', at) * 1000)::bigint), 12, '0') || '70008000' || lpad(n::text, 12, '0'))::uuid,
    store, store || '-' || ('{grill,bar,counter}'::text[])[1 + luck % 3], 'document', 1, 3600, 'leave', state, n,
    at, at, at + interval '1 hour', ended, ended, CASE WHEN state <> 'printed' THEN ended END, 80 + luck % 150
  FROM (
    SELECT *, at + (600 + luck * 2) * interval '1 ms' AS ended,
      CASE WHEN store = '${WORST_STORE}' AND n / $1 % 3 = 0 THEN 'expired'
        WHEN luck < 4 THEN ('{expired,failed,unconfirmed,canceled}'::text[])[1 + luck] ELSE 'printed' END AS state
    FROM (
      SELECT n, 's' || lpad((1 + n % $1)::text, 4, '0') AS store, ${chance('n::text')} AS luck,
        now() - interval '1 minute' - interval '24 hours' * ($2 - n::float / $1 / $3) AS at
      FROM generate_series(0, $1::int * $2::int * $3::int - 1) n OFFSET 0
    ) drawn
  ) tickets`;

/** Each printer is down on one day in ten, from a quarter past noon. */
const OUTAGES = `
  INSERT INTO printer_outages (store_id, printer_id, cause, started_at, ended_at)
  SELECT store_id, p.id,
    CASE WHEN worst THEN 'paper-out'
      ELSE ('{paper-out,cover-open,printer-error,printer-offline,store-offline}'::text[])[1 + luck % 5] END,
    at, at + CASE WHEN worst THEN 120 ELSE 1 + luck / 4 END * interval '1 minute'
  FROM printers p JOIN stores s ON s.id = store_id, generate_series(1, $1::int) ago, LATERAL (
    SELECT ${chance('p.id || ago')} AS luck, p.id = '${WORST_STORE}-grill' AS worst,
      ((now() AT TIME ZONE timezone)::date - ago + time '12:15') AT TIME ZONE timezone AS at
  ) drawn
  WHERE p.id ~ '^s[0-9]{4}-' AND (worst OR luck < 100)`;

/** Stores `s0001` and on, each with an agent and three printers, and `days` of history up to now. */
export async function seedChain(
  database: Pick<Deployment, 'sql'>,
  { stores = 200, days = 7, ticketsADay = 10 } = {},
): Promise<void> {
  await database.sql(FLEET, [stores]);
  await database.sql(JOBS, [stores, days, ticketsADay]);
  await database.sql(OUTAGES, [days]);
}
