import { cpSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createLog } from '@tearbar/runtime';
import { scratchFolder } from '@tearbar/testing';
import fc from 'fast-check';
import { afterAll, afterEach, expect, it, vi } from 'vitest';
import { Journal } from './journal';
import { StartScheduler } from './start-scheduler';

const root = scratchFolder();
afterAll(() => rmSync(root, { recursive: true }));
afterEach(() => vi.useRealTimers());
const log = createLog('silent');
let folders = 0;

function open(folder = join(root, `${++folders}`)) {
  const journal = new Journal(folder, log);
  const states = () =>
    [...journal.outbox.head().values()].map(({ job, state }) => `${job} ${state}`);
  const offer = (position, more) =>
    journal.take({
      type: 'offer',
      session: journal.session.id,
      printer: 'p',
      job: `job${position}`,
      attempt: 0,
      position,
      after: position - 1,
      expiresAt: journal.clock.now() + 60_000,
      bytes: Buffer.from(`ticket ${position}`.padEnd(700)).toString('base64'),
      framing: {},
      ...more,
    });
  /** As after `kill -9`: what was deferred is lost. */
  const crash = async () => {
    vi.spyOn(journal.disk, 'commit').mockReturnValue(false);
    await journal.disk.close();
    return open(folder);
  };
  const queue = journal.queue('p');
  return { folder, journal, queue, start: () => journal.start([queue])[0], states, offer, crash };
}

function printAll({ queue, start }) {
  const printed = [];
  for (let next; (next = start()); queue.finish({ state: 'printed', reasons: [] })) {
    printed.push(String(next.bytes).trim());
  }
  return printed;
}

it('starts each ticket once and in order, however offers repeat and the agent crashes', async () => {
  const steps = fc.array(
    fc.oneof(fc.integer({ min: 1, max: 5 }), fc.constantFrom('print', 'start', 'crash', 'receipt')),
    { maxLength: 25 },
  );
  const property = fc.asyncProperty(steps, async (script) => {
    let agent = open();
    const started = [];
    for (const step of [...script, 1, 2, 3, 4, 5, 'print']) {
      if (typeof step === 'number') agent.offer(step);
      if (step === 'print') started.push(...printAll(agent));
      if (step === 'receipt') agent.journal.outbox.remove(agent.journal.outbox.head().keys());
      if (step === 'start')
        started.push(...[agent.start() ?? []].flat().map(({ bytes }) => String(bytes).trim()));
      if (step === 'start' || step === 'crash') agent = await agent.crash();
    }
    expect(started).toEqual([1, 2, 3, 4, 5].map((n) => `ticket ${n}`));
    await agent.journal.disk.close();
  });
  await fc.assert(property, { seed: 5, numRuns: 40 });
});

it('reports a ticket that was printing at a crash as unconfirmed, once', async () => {
  const agent = open();
  agent.offer(1);
  agent.start();
  const restarted = await agent.crash();
  restarted.journal.disk.commit();
  const after = await restarted.crash();
  expect(after.states()).toEqual(['job1 delivered', 'job1 printing', 'job1 unconfirmed']);
  expect(after.queue.started).toMatchObject({ job: 'job1' });
});

it('starts the printers that are ready together, with one commit', async () => {
  const { journal, offer } = open();
  const scheduler = new StartScheduler(journal);
  const printers = ['p', 'stopped', 'q'];
  for (const printer of printers) offer(1, { printer, job: printer });
  const commit = vi.spyOn(journal.disk, 'commit');
  const started = await Promise.all(
    printers.map((id) => scheduler.start(journal.queue(id), () => id !== 'stopped')),
  );
  expect(started.map((next) => next?.ticket.job)).toEqual(['p', undefined, 'q']);
  expect(commit).toHaveBeenCalledTimes(1);
  expect(journal.summary().waiting).toEqual([{ job: 'stopped', attempt: 0 }]);
});

it('never prints an offer that arrives after its recall', () => {
  const { offer, queue, start, states } = open();
  offer(1, { type: 'recall' });
  offer(1);
  offer(2);
  expect(printAll({ queue, start })).toEqual(['ticket 2']);
  expect(states()[0]).toBe('job1 released');
});

it('neither acknowledges nor starts a ticket that the disk refuses', () => {
  const { journal, offer, queue, start, states } = open();
  offer(1);
  journal.disk.commit();
  const full = vi.spyOn(journal.disk, 'commit').mockReturnValue(false);
  offer(2);
  offer(2);
  expect(start()).toBeUndefined();
  expect(states()).toEqual(['job1 delivered']);
  full.mockRestore();
  expect(printAll({ queue, start })).toEqual(['ticket 1', 'ticket 2']);
});

it('gives a ticket back, and does not expire it, when the disk has room again', () => {
  const { journal, offer, queue, start, states } = open();
  offer(1);
  journal.disk.commit();
  const full = vi.spyOn(journal.disk, 'commit').mockReturnValue(false);
  journal.withdraw([{ job: 'job1', attempt: 0 }]);
  full.mockRestore();
  expect(printAll({ queue, start })).toEqual([]);
  expect(states()).toEqual(['job1 delivered', 'job1 released']);
});

it('acknowledges only what survives a crash', async () => {
  const agent = open();
  agent.offer(1);
  agent.journal.disk.commit();
  agent.offer(2);
  expect(agent.states()).toEqual(['job1 delivered']);
  expect(printAll(await agent.crash())).toEqual(['ticket 1']);
});

it("expires by the server's time, whatever the store's clock does", async () => {
  const agent = open();
  const serverTime = Date.UTC(2040, 0);
  agent.journal.clock.set(serverTime);
  agent.offer(1);
  agent.offer(2, { expiresAt: serverTime - 1 });
  agent.journal.disk.commit();
  vi.useFakeTimers({ toFake: ['Date'], now: Date.UTC(2090, 0) });
  agent.journal.expire();
  expect(agent.queue.waiting.map(({ job }) => job)).toEqual(['job1']);
  vi.setSystemTime(0);
  expect((await agent.crash()).journal.clock.now()).toBeGreaterThanOrEqual(serverTime);
});

it('stays the same size however many tickets pass through', () => {
  const { folder, journal, offer, queue, start } = open();
  const sizeAfter = (from, to) => {
    for (let position = from; position <= to; position++) {
      offer(position);
      printAll({ queue, start });
      journal.outbox.remove(journal.outbox.head().keys());
    }
    return statSync(join(folder, 'journal.mdb')).size;
  };
  const early = sizeAfter(1, 100);
  expect(sizeAfter(101, 1000)).toBeLessThanOrEqual(early * 1.5);
  expect(queue.position).toBe(1000);
});

it('knows that it is a copy, and then claims no earlier session', () => {
  const { folder, journal } = open();
  journal.session.confirm();
  journal.session.renew();
  cpSync(folder, `${folder}-copy`, { recursive: true });
  expect(journal.session).toMatchObject({ copied: false, previous: expect.any(String) });
  expect(open(`${folder}-copy`).journal.session).toMatchObject({ copied: true, previous: null });
});
