import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Program } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bin, Deployment, type Json, Store, type TestPrinter, ticket, until } from './harness';
import { Postgres } from './harness/fleet';

const AWKWARD = 'Tab\t, back\\slash, \\. and crème';

describe('a backup', () => {
  let deployment: Deployment;
  let postgres: Postgres;
  let printer: TestPrinter;
  let jobs: Record<'printed' | 'held' | 'unoffered', Json>;
  let file: string;

  async function tearbar(args: string[], env = {}): Promise<[code: number | null, output: string]> {
    const program = deployment.run('tearbar', args, env);
    return [await program.exited, program.output];
  }
  const inFolder = (name: string): string => join(deployment.folder, name);

  beforeAll(async () => {
    deployment = await Deployment.plan();
    await deployment.restart();
    postgres = await Postgres.start();
    file = inFolder('first.gz');
    const { api } = deployment;
    const store = await Store.open(deployment);
    printer = await store.addPrinter();
    const printed = await printer.print('Before', { metadata: { note: AWKWARD } });
    await api.patch(`/v1/printers/${printer.id}`, { paused: true });
    await printer.is('paused');
    const held = await printer.post('Held');
    await until('it is delivered', async () => (await api.job(held.id)).state === 'delivered');
    deployment.internet.cut();
    await printer.is('offline');
    await api.patch(`/v1/printers/${printer.id}`, { paused: false });
    jobs = { printed, held, unoffered: await printer.post('Unoffered') };
  });
  afterAll(async () => {
    await deployment?.stop();
    await postgres?.stop();
  });

  test('is taken while the embedded server runs, for its owner alone, and never over a file', async () => {
    const command = ['backup', file, '--data', inFolder('server')];
    expect(await tearbar(command)).toEqual([0, expect.stringContaining('Saved')]);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(await tearbar(command)).toEqual([1, expect.stringContaining('exists')]);
  });

  test('of a folder with no database is refused, and makes none', async () => {
    const [code, output] = await tearbar(['backup', inFolder('x.gz'), '--data', inFolder('typo')]);
    expect([code, output]).toEqual([1, expect.stringContaining('There is no database in')]);
    expect(existsSync(inFolder('typo'))).toBe(false);
  });

  test.each<[string, (whole: Buffer) => Buffer, RegExp]>([
    ['cut short', (whole) => whole.subarray(0, -4), /damaged|not a file that/],
    ['no backup', () => Buffer.from('store,printer\n'), /not a file that/],
  ])('that is %s is refused', async (_name, spoil, message) => {
    writeFileSync(inFolder('bad.gz'), spoil(readFileSync(file)));
    const outcome = await tearbar(['restore', inFolder('bad.gz')], { DATABASE_URL: postgres.url });
    expect(outcome).toEqual([1, expect.stringMatching(message)]);
  });

  test('restored to a PostgreSQL server, repeats no later ticket unmarked', async () => {
    const { api, internet } = deployment;
    internet.mend();
    await api.final(jobs.unoffered);
    // The agent reports this only once it has its receipts for those, and so will not repeat them.
    const since = await printer.print('Since');
    expect(printer.tickets()).toEqual(['Before', 'Held', 'Unoffered', 'Since']);
    await deployment.server.stop();

    const env = { DATABASE_URL: postgres.url };
    expect(await tearbar(['restore', file], env)).toEqual([
      0,
      expect.stringContaining('since: 2.'),
    ]);
    expect(await tearbar(['restore', file], env)).toEqual([
      1,
      expect.stringContaining('not empty'),
    ]);
    deployment.server = await deployment.serve([], env);

    expect(await api.job(jobs.printed.id)).toEqual(jobs.printed);
    expect((await api.request('GET', `/v1/jobs/${since.id}`)).status).toBe(404);
    for (const job of [jobs.held, jobs.unoffered])
      expect((await api.final(job)).state).toBe('printed');
    expect((await printer.print('After')).state).toBe('printed');
    expect(printer.tickets().slice(4)).toEqual([
      expect.stringMatching(/POSSIBLE DUPLICATE\W+Held/),
      expect.stringMatching(/POSSIBLE DUPLICATE\W+Unoffered/),
      'After',
    ]);
    expect((await api.get('/v1/stats/stores')).data).toMatchObject([{ jobs: 4, printed: 4 }]);
  });

  test('of a PostgreSQL server is restored to a new embedded folder, through a pipe', async () => {
    const { api } = deployment;
    const job = { printer: printer.id, document: ticket('Once') };
    const once = await api.post('/v1/jobs?wait=60', job, { 'idempotency-key': 'once' });
    const { printNodeId: printerId } = await api.get(`/v1/printers/${printer.id}`);
    const printNodeJob = (key: string): Promise<number> =>
      api.post(
        '/printnode/printjobs',
        { printerId, contentType: 'raw_base64', content: btoa('Raw\n') },
        { authorization: `Basic ${btoa(`${api.key}:`)}`, 'x-idempotency-key': key },
      );
    const numbered = await printNodeJob('first');
    const data = ['--data', inFolder('restored')];
    const script = 'DATABASE_URL=$URL "$0" "$1" backup - | "$0" "$1" restore - "$2" "$3"';
    const pipe = new Program('sh', ['-c', script, process.execPath, bin('tearbar'), ...data], {
      env: { URL: postgres.url },
    });
    expect(await pipe.exited, pipe.output).toBe(0);
    await deployment.server.stop();

    expect((await tearbar(['backup', inFolder('stopped.gz'), ...data]))[0]).toBe(0);
    await deployment.serve(data);
    expect((await api.post('/v1/jobs', job, { 'idempotency-key': 'once' })).id).toBe(once.id);
    expect(await printNodeJob('first')).toBe(numbered);
    expect(await printNodeJob('second')).toBeGreaterThan(numbered);
    expect((await printer.print('Home again')).state).toBe('printed');
  });
});
