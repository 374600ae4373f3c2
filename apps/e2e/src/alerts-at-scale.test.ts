/** A chain of 200 stores, on two trackers, with a history that the first release left. */
import { join } from 'node:path';
import { migrate } from '@tearbar/database';
import { pause } from '@tearbar/runtime';
import pg from 'pg';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { SimulatedAgent } from './bench/simulated-agent';
import { Deployment, root } from './harness';
import { Postgres } from './harness/fleet';
import { MailServer, startChat } from './harness/inboxes';

const STORES = 200;
const GATHER = 1.5;
const [ORIGINAL, REPRINT] = [1, 2].map((n) => `00000000-0000-7000-8000-00000000000${n}`);

const FIRST_RELEASE = `
  INSERT INTO stores (id, name, tags)
  SELECT 's' || n, repeat('東京 & <Co> ', 15) || n, '{}' FROM generate_series(1, ${STORES}) n;
  INSERT INTO agents (id, store_id, token_hash)
  SELECT id, id, encode(sha256(('token-' || id)::bytea), 'hex') FROM stores;
  INSERT INTO jobs (id, store_id, printer_id, kind, copies, expires_in, on_unconfirmed, state,
    reprint_of, created_at, due_at, expires_at, changed_at, finished_at)
  SELECT id, store, 'grill', 'document', 1, 60, 'leave', state, original, at, at, at, at, at FROM (
    SELECT gen_random_uuid(), id, 'expired', NULL::uuid, now() - interval '3 hours' FROM stores
    UNION ALL VALUES
      (gen_random_uuid(), 's1', 'failed', NULL::uuid, now()),
      ('${ORIGINAL}', 's2', 'unconfirmed', NULL, now()),
      ('${REPRINT}', 's2', 'printed', '${ORIGINAL}', now())
  ) old (id, store, state, original, at)`;

let deployment, api, mail;
beforeAll(async () => {
  const postgres = await Postgres.start();
  mail = await MailServer.start();
  deployment = await Deployment.plan([], {
    ...mail.env,
    DATABASE_URL: postgres.url,
    TEARBAR_WEBHOOK_ALLOW_PRIVATE: 'true',
    TEARBAR_WEBHOOK_RETRY_DELAYS: Array(200).fill(0.3).join(),
    TEARBAR_ALERT_OFFLINE_GRACE: '10',
    TEARBAR_ALERT_SETTLE: '10',
    TEARBAR_ALERT_GATHER: `${GATHER}`,
  });
  deployment.cleanup.add(() => Promise.all([postgres.stop(), mail.stop()]));
  await migrate(postgres.url, join(root, 'prisma', 'migrations'), ['0001_start']);
  const sql = new pg.Client(postgres.url);
  await sql.connect();
  await sql.query(FIRST_RELEASE);
  await sql.end();
  await deployment.restart();
  await deployment.serve(['--role', 'tracker', '--no-broker']);
  ({ api } = deployment);
});
afterAll(() => deployment?.stop());

it('raises no alert for the old losses of an upgrade, and knows its reprints', async () => {
  await expect
    .poll(async () => (await api.get('/v1/alerts')).data)
    .toMatchObject([{ type: 'ticket-lost', store: 's1' }]);
  expect(await api.job(ORIGINAL)).toMatchObject({ lost: false, reprint: { id: REPRINT } });
});

it('sends one message when all stores go offline, and one when they return', async () => {
  const to = 'operations@tearbar.test';
  const chats = {
    slack: await startChat(deployment, 'slack'),
    teams: await startChat(deployment, 'teams'),
  };
  const { id } = await api.post('/v1/channels', { type: 'email', to });
  for (const [type, { url }] of Object.entries(chats))
    await api.post('/v1/channels', { type, to: url });

  const agents = await Promise.all(
    Array.from({ length: STORES }, async (_, n) => {
      const agent = new SimulatedAgent(`s${n + 1}`, api.url, `token-s${n + 1}`);
      return { agent, login: await agent.enrol() };
    }),
  );
  const connect = ({ agent, login }) => void agent.run(login);
  const drop = ({ agent }) => agent.drop();
  deployment.cleanup.add(() => agents.forEach(drop));
  agents.forEach(connect);
  await expect.poll(() => agents.every(({ agent }) => agent.welcomed)).toBe(true);

  /** The second half comes later than a channel would wait for it, did it not know of them. */
  async function inTwoWaves(act) {
    agents.slice(0, STORES / 2).forEach(act);
    await pause(2.5 * GATHER * 1000);
    agents.slice(STORES / 2).forEach(act);
  }

  mail.busy = true;
  await inTwoWaves(drop);
  await expect
    .poll(
      async () => (await api.get(`/v1/channels/${id}/deliveries`)).data[0]?.attempts[0]?.error,
      { interval: 250 },
    )
    .toContain('451');
  mail.busy = false;
  await expect.poll(() => mail.to(to)).toHaveLength(1);
  await inTwoWaves(connect);

  const subjects = ['200 stores offline', 'Resolved: 200 stores offline'];
  await expect.poll(() => mail.subjects(to)).toEqual(subjects);
  expect(mail.to(to)[0].text.match(/is offline/g)).toHaveLength(STORES);
  for (const { messages } of Object.values(chats)) {
    await expect.poll(() => messages.map(([heading]) => heading)).toEqual(subjects);
    expect(messages[0].at(-1)).toMatch(/^And 18\d more\.$/);
  }
});
