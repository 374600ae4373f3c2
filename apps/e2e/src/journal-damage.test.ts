import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { habits } from '@tearbar/emulator';
import { lacks, overwrite } from '@tearbar/testing';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  bin,
  Deployment,
  lacksFirstRelease,
  noise,
  poster,
  Store,
  type StoreChoices,
  until,
} from './harness';

const noFirstRelease = lacksFirstRelease('a damaged journal of 0.1.0');
const MARKED = ['first', 'second'].map((text) =>
  expect.stringMatching(new RegExp(`POSSIBLE DUPLICATE.*${text}`, 's')),
);

let deployment: Deployment;
beforeAll(async () => {
  // Only the agent is under test, so once is enough: in embedded mode.
  deployment = await Deployment.plan();
  await deployment.restart();
});
afterAll(() => deployment.stop());

/** A store whose agent holds two jobs, for a printer that is out of paper. */
async function holding(choices: StoreChoices = {}, first: string | Buffer = 'first') {
  const { api } = deployment;
  const store = await Store.open(deployment, choices);
  const printer = await store.addPrinter({ instant: true });
  printer.device.setPaper('out');
  await printer.is('media-empty');
  const [, last] = [await printer.post(first), await printer.post('second')];
  await until('it holds both', async () => (await api.job(last.id)).state === 'delivered');
  store.script = bin('tearbar-agent');

  /** With no token, as the service runs. */
  const restart = async (): Promise<void> => {
    store.process = deployment.run('tearbar-agent', ['--data', store.data]);
    await store.process.says(/Connected to/);
  };
  const loadPaper = async (): Promise<string[]> => {
    printer.device.setPaper('ok');
    await api.final(last);
    return printer.tickets();
  };
  const doctor = async (): Promise<string> => {
    const run = deployment.run('tearbar-agent', ['doctor', '--data', store.data]);
    await run.exited;
    return run.output;
  };
  const reported = async () => (await api.get(`/v1/agents/${store.agent}`)).journalDamage;
  const journal = join(store.data, 'journal.mdb');
  return { store, printer, journal, restart, loadPaper, doctor, reported };
}

describe.concurrent("an agent's journal", () => {
  it('when overwritten is set aside and reported, and its tickets come out marked', async ({
    expect,
  }) => {
    const { store, journal, restart, loadPaper, doctor, reported } = await holding();
    expect(await reported()).toBeNull();
    await store.process.stop('SIGKILL');
    overwrite(journal, 8192, noise(statSync(journal).size - 8192));
    expect(await doctor()).toMatch(/OK +Broker.*FAIL +Journal: It is damaged/s);

    await restart();
    expect(await loadPaper()).toEqual(MARKED);
    expect(await doctor()).toMatch(/WARN +Journal: A damaged one was set aside/);
    const damage = await reported();
    expect(damage).toEqual({ at: expect.any(String), cause: expect.stringContaining('pages') });
    await store.process.stop();
    await restart();
    expect(await reported()).toEqual(damage);
    expect(statSync(join(store.data, 'login.json')).mode & 0o077).toBe(0);
  });

  it('when emptied under the running agent is replaced without a restart', async ({ expect }) => {
    const { store, journal, loadPaper, reported } = await holding();
    // In the midst of a commit this would kill the process, and systemd would start the next.
    await until(
      'the agent has nothing to write',
      () => Date.now() - statSync(journal).mtimeMs > 2500,
    );
    truncateSync(journal);
    await expect.poll(reported).toMatchObject({ cause: 'It was cut short.' });
    expect(await loadPaper()).toEqual(MARKED);
    expect(store.process.running).toBe(true);
  });

  it("does not print a large job's file that has changed", async ({ expect }) => {
    const { store, loadPaper, reported } = await holding({}, poster(noise(14_400), 'first'));
    const [file = ''] = readdirSync(join(store.data, 'spool'));
    const path = join(store.data, 'spool', file);
    overwrite(path, readFileSync(path).indexOf('first'), Buffer.from('worst'));
    expect(await loadPaper()).toEqual(MARKED);
    expect(await reported()).not.toBeNull();
  });
});

describe.skipIf(noFirstRelease).concurrent('a journal of 0.1.0', () => {
  it('opens whole, and from then on its login outlives it', async ({ expect }) => {
    const { store, journal, restart, loadPaper, reported } = await holding({ release: '0.1.0' });
    await store.process.stop('SIGKILL');
    await restart();
    expect(await loadPaper()).toEqual(['first', 'second']);
    expect(await reported()).toBeNull();
    await store.process.stop();
    truncateSync(journal);
    await restart();
    expect(await reported()).toMatchObject({ cause: 'It is empty.' });
  });

  it('that is already damaged gives up its login', async ({ expect }) => {
    const { store, journal, restart, loadPaper } = await holding({ release: '0.1.0' });
    await store.process.stop('SIGKILL');
    overwrite(journal, 0, noise(8192));
    await restart();
    expect(await loadPaper()).toEqual(MARKED);
  });

  it('has no checksums, so the server finds a ticket that has changed', async ({ expect }) => {
    const { store, journal, restart, loadPaper, reported } = await holding({ release: '0.1.0' });
    await store.process.stop('SIGKILL');
    for (let at; (at = readFileSync(journal).indexOf('first')) >= 0;) {
      overwrite(journal, at, Buffer.from('worst'));
    }
    await restart();
    expect(await loadPaper()).toEqual(MARKED);
    expect(await reported()).not.toBeNull();
  });
});

it('lets no new job pass those that a lost journal held', async ({ expect }) => {
  const { store, journal, restart, loadPaper, printer } = await holding();
  await store.process.stop('SIGKILL');
  truncateSync(journal, 0);
  // The server has read the agent's jobs, and waits for this lock before it changes them.
  const lock = new pg.Client(deployment.databaseUrl);
  await lock.connect();
  await lock.query('BEGIN');
  await lock.query('SELECT FROM agents WHERE id = $1 FOR NO KEY UPDATE', [store.agent]);
  const restarted = restart();
  const isWaiting = `SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE '%WITH hello%'`;
  await until('it has said hello', async () => (await deployment.sql(isWaiting)).length > 0);
  const third = await printer.post('third');
  await lock.end();
  await restarted;
  await loadPaper();
  await deployment.api.final(third);
  expect(printer.tickets()).toEqual([...MARKED, 'third']);
});

it.concurrent.for([
  ['epson-tm-t20iii', '\x1dv0\0\x48\0\0\x01'],
  ['star-tsp143iii', '\x1b*rAb\x48\x1b'],
])(
  'finishes a long command that a lost journal left open in a %s',
  async ([profile, start], { expect }) => {
    const store = await Store.open(deployment);
    const printer = await store.addPrinter({ profile, instant: true });
    await store.process.stop('SIGKILL');
    truncateSync(join(store.data, 'journal.mdb'), 0);
    const socket = connect(Number(new URL(printer.connection).port), '127.0.0.1');
    await once(socket.end(start, 'latin1').resume(), 'close');
    await store.start();
    expect((await printer.print('whole')).state).toBe('printed');
    expect(printer.tickets().at(-1)).toBe('whole');
  },
);

it.skipIf(lacks('socat', 'a mute serial printer after a lost journal')).concurrent(
  'prints again on a printer that answers nothing, after a journal was lost in mid-ticket',
  async ({ expect }) => {
    const store = await Store.open(deployment);
    const printer = await store.addPrinter({
      profile: 'generic-58',
      serial: 'baud=115200&flow=none',
      emulate: habits('harsh', 'mute', 'cheap'),
      fields: { onUnconfirmed: 'reprint' },
    });
    await printer.post(Buffer.from(`\x1b@${'a line\n'.repeat(7)}\x1dVB\0`));
    await printer.post('second');
    await until('it has begun', () => printer.device.text().includes('line'));
    await store.process.stop('SIGKILL');
    truncateSync(join(store.data, 'journal.mdb'), 0);
    await store.start();
    expect((await printer.print('third')).state).toBe('sent');
    await expect.poll(() => printer.device.text()).toContain('third');
  },
);

it.concurrent.for([
  ['clone', 'printed'],
  ['polls-only', 'sent'],
])(
  'does not wait out answers that only its profile promises, after a lost journal: %s',
  async ([set, state], { expect }) => {
    const store = await Store.open(deployment);
    const printer = await store.addPrinter({ profile: 'epson-tm-t20iii', emulate: habits(set) });
    await store.process.stop('SIGKILL');
    truncateSync(join(store.data, 'journal.mdb'), 0);
    // So the agent has a ticket for it before it can ask what the printer answers.
    printer.device.setPower(false);
    await store.start();
    const job = await printer.post('next');
    await expect.poll(async () => (await deployment.api.job(job.id)).state).toBe('delivered');
    printer.device.setPower(true);
    expect((await deployment.api.job(job.id, 60)).state).toBe(state);
    expect(printer.tickets().at(-1)).toBe('next');
  },
);
