/** Each role is a process of its own, and a service is up but does not do what printing needs. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sparePort } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Deployment, Store } from '../harness';
import { Fleet, lacksFleet } from '../harness/fleet';

const ROLES = ['api', 'renderer', 'tracker'];

describe.skipIf(lacksFleet('outages'))('a fleet', () => {
  let fleet, deployment, api, store, printer;
  const [processes, monitors] = [{}, {}];

  async function startRole(role) {
    const port = await sparePort();
    monitors[role] = `http://127.0.0.1:${port}`;
    processes[role] = await deployment.serve(['--role', role, '--metrics-port', `${port}`]);
  }

  beforeAll(async () => {
    fleet = await Fleet.start();
    deployment = await Deployment.plan([], {}, fleet);
    api = deployment.api;
    await Promise.all(ROLES.map(startRole));
    store = await Store.open(deployment);
    printer = await store.addPrinter();
  });
  afterAll(() => deployment?.stop());

  /** Waits until every one of these roles reports just this problem, in all the ways that it can. */
  async function expectProblem(service, cause, roles = ROLES) {
    const problems = [{ service, detail: expect.stringMatching(cause) }];
    await expect.poll(() => api.get('/readyz')).toEqual({ status: 'degraded', problems });
    await expect
      .poll(async () => (await api.request('GET', '/readyz?strict')).body)
      .toMatchObject({ status: 503, detail: expect.stringMatching(cause) });
    for (const url of roles.map((role) => monitors[role])) {
      await expect.poll(async () => (await fetch(`${url}/readyz?strict`)).status).toBe(503);
      await expect
        .poll(async () => (await fetch(`${url}/metrics`)).text())
        .toContain(`tearbar_service_up{service="${service}"} 0`);
    }
  }

  async function expectHealthy() {
    for (const url of [api.url, ...Object.values(monitors)])
      await expect
        .poll(async () => (await fetch(`${url}/readyz?strict`)).json())
        .toEqual({ status: 'ok' });
  }

  /** A new printer needs a `configure` task, and a reprint and a held job need a renderer. */
  async function expectPrinting() {
    const added = await store.addPrinter();
    const first = await added.print('Now');
    const again = await api.final(await api.post(`/v1/jobs/${first.id}/reprint`, {}));
    const held = await added.print('Held', { printAt: new Date(Date.now() + 500).toISOString() });
    expect([first, again, held].map(({ state }) => state)).toEqual(Array(3).fill('printed'));
    expect(added.tickets()).toEqual(['Now', expect.stringMatching(/REPRINT\W+Now/), 'Held']);
  }

  test('is healthy at first', expectHealthy);

  test.for([
    ['replica', /read-only replica/],
    ['out of memory', /out of memory/],
    ['too few replicas', /too few replicas/],
    ['ACL', /ACL denies/],
  ])('prints while Redis refuses writes (%s), and says so', async ([way, cause]) => {
    await fleet.redis.refuseWrites(way);
    await Promise.all([expectProblem('queue', cause), expectPrinting()]);
    await fleet.redis.refuseWrites(way, false);
    await expectHealthy();
  });

  test.for(['SIGSTOP', 'SIGKILL'])('prints after Redis got %s, and says so', async (signal) => {
    if (signal === 'SIGKILL') await fleet.redis.kill();
    else process.kill(fleet.redis.pid, signal);
    try {
      await Promise.all([expectProblem('queue', /does not answer/), expectPrinting()]);
    } finally {
      if (fleet.redis.running) process.kill(fleet.redis.pid, 'SIGCONT');
    }
    await fleet.redis.start();
    await expectHealthy();
  });

  test("gets its logins back after Mosquitto's file was cut short", async () => {
    await fleet.broker.kill();
    await expectProblem('broker', /Jobs are accepted, and wait/);
    const file = join(fleet.broker.folder, 'dynamic-security.json');
    writeFileSync(file, readFileSync(file).subarray(0, -100));
    const job = await printer.post('After the cut');
    await fleet.broker.start();
    expect((await api.final(job)).state).toBe('printed');
    await expectHealthy();
  });

  test('keeps a whole file of logins', async () => {
    const file = join(fleet.broker.folder, 'dynamic-security.json');
    await fleet.broker.kill('SIGTERM');
    writeFileSync(`${file}.damaged`, 'untouched');
    await fleet.broker.start();
    expect(readFileSync(`${file}.damaged`, 'utf8')).toBe('untouched');
    expect(readFileSync(file, 'utf8')).toContain(store.agent);
    await expectHealthy();
  });

  test('is not green without a renderer, or without a tracker', async () => {
    await processes.renderer.stop();
    await expectProblem('renderer', /No renderer/, ['api', 'tracker']);
    await processes.tracker.stop();
    await expect
      .poll(async () => (await api.get('/readyz')).problems)
      .toMatchObject([{ service: 'renderer' }, { service: 'tracker' }]);
  });
});
