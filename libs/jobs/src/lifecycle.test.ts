import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isFinal, marksOf } from './job';
import { decide, STAYS, TAIL } from './lifecycle';

const now = new Date(1_000_000);
const rendered = {
  kind: 'document',
  state: 'rendered',
  reasons: [],
  printerId: 'grill',
  position: 7,
  attempt: 0,
  earlier: [],
  expiresIn: 60,
  expiresAt: new Date(+now + 1000),
  onUnconfirmed: 'leave',
  agentId: null,
  journal: null,
  recall: null,
  recallTo: null,
  reroutedFrom: null,
  reprintOf: null,
  mayHavePrinted: false,
  copies: 1,
};
const offered = { ...rendered, agentId: 'box', journal: 'j1' };
const printing = { ...offered, state: 'printing' };
const optedIn = { ...printing, onUnconfirmed: 'reprint' };

const run = (job, ...events) => events.reduce((each, event) => decide(each, event, now), job);
const says = (state, more = {}, agent = 'box') => ({
  type: 'report',
  agent,
  report: { state, attempt: 0, reasons: [], ...more },
});
const reroute = (agentOnline = true) => ({
  type: 'reroute',
  from: 'grill',
  to: 'bar',
  agentOnline,
});
const stuck = (clearable) => ({ ...reroute(), stuck: { clearable } });
const move = (to = 'bar', agentOnline = true) => ({ type: 'move', to, agentOnline });
const cancel = { type: 'cancel' };

describe('a printer that polls', () => {
  const agent = 'printer:grill';
  const fetch = (request = 'r1', more = {}) => ({
    type: 'fetched',
    printer: 'grill',
    attempt: 0,
    request,
    ...more,
  });
  const interrupted = { type: 'interrupted', agent, attempt: 0, reasons: ['media-empty'] };
  const refused = { type: 'failed', agent, attempt: 0, reason: 'refused', message: 'No' };

  it('fetches an attempt once, and only while it is wanted there', () => {
    expect(run(rendered, fetch(), fetch('r2'))).toMatchObject({ state: 'printing', journal: 'r1' });
    for (const job of [
      offered,
      { ...rendered, state: 'queued' },
      { ...rendered, expiresAt: now },
    ]) {
      expect(run(job, fetch())).toBe(job);
    }
    expect(run(rendered, fetch('r1', { printer: 'bar' }))).toBe(rendered);
    expect(run(rendered, fetch('r1', { attempt: 1 }))).toBe(rendered);
    expect(run(rendered, cancel, fetch()).state).toBe('canceled');
  });

  it('gets one marked copy of an interrupted ticket, at the same place in the queue', () => {
    const copy = run(rendered, fetch(), interrupted, interrupted);
    expect(copy).toMatchObject({ state: 'queued', attempt: 1, position: 7, agentId: null });
    expect(marksOf(copy)).toEqual(['possibleDuplicate']);
    expect(run(copy, says('printed', {}, agent)).state).toBe('printed');
  });

  it('can interrupt or refuse only what it has fetched', () => {
    expect(run(rendered, interrupted, refused)).toBe(rendered);
    expect(run(offered, interrupted, refused)).toBe(offered);
    expect(run(rendered, fetch(), refused)).toMatchObject({ state: 'failed', lost: true });
  });
});

describe('reports', () => {
  it('move a job forward only, however they are ordered', () => {
    expect(run(offered, says('printing'), says('delivered')).state).toBe('printing');
    expect(run(offered, says('printed'), says('printing'), says('unconfirmed')).state).toBe(
      'printed',
    );
  });

  it('count only from the agent that was offered the attempt', () => {
    expect(run(offered, says('printed', {}, 'stranger'))).toBe(offered);
    expect(run(rendered, says('printed'))).toBe(rendered);
    expect(run(offered, says('printed', { attempt: 3 }))).toBe(offered);
  });

  it('settle an unconfirmed job late', () => {
    const lost = run(offered, { type: 'agent-lost' });
    expect(lost).toMatchObject({ state: 'unconfirmed', reasons: ['agent-lost'] });
    expect(run(lost, says('printed')).state).toBe('printed');
    expect(run(lost, says('expired')).state).toBe('expired');
    expect(run(printing, says('unconfirmed'), says('released')).state).toBe('unconfirmed');
  });
});

describe('a job that was offered', () => {
  it('is not expired or failed by the server', () => {
    const late = { ...offered, expiresAt: now };
    expect(run(late, { type: 'expire' }, { type: 'failed', attempt: 0 })).toBe(late);
    expect(run({ ...rendered, expiresAt: now }, { type: 'expire' }).state).toBe('expired');
  });

  it('is canceled only when its agent gives it up', () => {
    expect(run(rendered, cancel).state).toBe('canceled');
    expect(run(offered, cancel)).toMatchObject({ state: 'rendered', recall: 'cancel' });
    expect(run(offered, cancel, says('released')).state).toBe('canceled');
    expect(run(offered, cancel, says('printing'))).toMatchObject({
      state: 'printing',
      recall: null,
    });
  });
});

describe('a job that lost its printer', () => {
  it('is left alone by default, and copied with a mark on request', () => {
    expect(run(printing, says('unconfirmed')).state).toBe('unconfirmed');
    const copy = run(optedIn, says('unconfirmed'));
    expect(copy).toMatchObject({ state: 'queued', attempt: 1, position: TAIL, agentId: null });
    expect(+copy.expiresAt).toBe(+now + 60_000);
    expect(marksOf(copy)).toEqual(['possibleDuplicate']);
  });

  it('never ends as canceled once it may be on paper', () => {
    expect(run(optedIn, says('unconfirmed'), cancel).state).toBe('unconfirmed');
  });

  it('is not copied for ever', () => {
    expect(run({ ...optedIn, attempt: 4 }, says('unconfirmed', { attempt: 4 })).state).toBe(
      'unconfirmed',
    );
  });
});

describe('a rerouted job', () => {
  it.each([
    ['never offered', rendered, [reroute()], ['reroutedFrom']],
    ['given up by its agent', offered, [reroute(), says('released')], ['reroutedFrom']],
    ['held by an absent agent', offered, [reroute(false)], ['possibleDuplicate', 'reroutedFrom']],
    ['cleared from the buffer', optedIn, [reroute(), says('released')], ['reroutedFrom']],
    [
      'still in the buffer',
      optedIn,
      [reroute(), says('released', { mayStillPrint: true })],
      ['possibleDuplicate', 'reroutedFrom'],
    ],
  ])('that was %s is marked accordingly', (_, job, events, marks) => {
    const moved = run(job, ...events);
    expect(moved).toMatchObject({ state: 'queued', printerId: 'bar', reroutedFrom: 'grill' });
    expect(marksOf(moved)).toEqual(marks);
  });

  it('is left to finish on a printer that can print', () => {
    expect(run(printing, reroute(), reroute(false))).toBe(printing);
  });

  it('leaves a stuck printer whose buffer can be cleared', () => {
    const moved = run(printing, stuck(true), says('printing'), says('released'));
    expect(moved).toMatchObject({ state: 'queued', printerId: 'bar' });
    expect(marksOf(moved)).toEqual(['reroutedFrom']);
  });

  it('says that it stays in any other, until that changes', () => {
    const stays = run(printing, stuck(false));
    expect(stays).toMatchObject({ state: 'printing', recall: null, reasons: [STAYS] });
    expect(run(stays, stuck(false))).toBe(stays);
    expect(run(stays, stuck(true))).toMatchObject({ recall: 'reroute', reasons: [] });
    expect(run(stays, says('printed')).reasons).toEqual([]);
  });

  it('is not asked for again once its agent has failed to clear it', () => {
    const stays = run(printing, stuck(true), says('printing', { reasons: ['buffer-not-cleared'] }));
    expect(stays).toMatchObject({ recall: null, reasons: expect.arrayContaining([STAYS]) });
    expect(run(stays, stuck(true))).toBe(stays);
    expect(marksOf(run(stays, says('released')))).toEqual(['possibleDuplicate']);
  });

  it("is printed on the first printer's word too", () => {
    expect(run(offered, reroute(false), says('printed'))).toMatchObject({
      state: 'printed',
      printerId: 'grill',
    });
  });
});

describe('a job that a person moves', () => {
  const [rerouted, both] = [['reroutedFrom'], ['possibleDuplicate', 'reroutedFrom']];

  it.each([
    ['was never offered', rendered, [move()], rerouted],
    ['waited at its agent', offered, [move(), says('released')], rerouted],
    ['started meanwhile', offered, [move(), says('printing'), says('released')], rerouted],
    ['has several copies', { ...printing, copies: 3 }, [move(), says('released')], both],
    ['stays in the buffer', printing, [move(), says('released', { mayStillPrint: true })], both],
    ['lost its printer meanwhile', printing, [move(), says('unconfirmed')], both],
    ['lost its agent meanwhile', printing, [move(), move('bar', false)], both],
    ['lost its journal', printing, [move(), { type: 'agent-replaced', journal: 'j2' }], both],
    ['has had its five attempts', { ...printing, attempt: 4 }, [move('bar', false)], both],
  ])('and that %s is marked accordingly', (_, job, events, marks) => {
    const moved = run(job, ...events);
    expect(moved).toMatchObject({ state: 'queued', printerId: 'bar', position: TAIL });
    expect(marksOf(moved)).toEqual(marks);
  });

  it('still waits for its time', () => {
    const held = { ...rendered, state: 'queued', position: null };
    expect(run(held, move())).toMatchObject({ printerId: 'bar', position: null });
  });

  it('moves once, however often it is asked, and not where failover would send it', () => {
    const asked = run(printing, move('pass'));
    expect(run(asked, move('pass'), stuck(true), reroute(false))).toBe(asked);
    const moved = run(asked, says('released'));
    expect(run(moved, move('pass'))).toBe(moved);
    expect(run(asked, move('grill'))).toEqual(printing);
  });

  it('is marked also when it returns to where it had started', () => {
    const back = run(printing, move(), says('released'), move('grill'));
    expect(marksOf(back)).toEqual(['possibleDuplicate']);
    expect(marksOf(run(offered, move(), says('released'), move('grill')))).toEqual([]);
  });

  it('never ends as canceled once it had started', () => {
    expect(run(printing, move(), says('released'), cancel).state).toBe('unconfirmed');
  });

  it('is settled by the first printer only with a confirmation', () => {
    expect(run(printing, move(), says('printed'))).toMatchObject({ state: 'printed', attempt: 0 });
    const moved = run(printing, move(), says('released', { mayStillPrint: true }));
    expect(run(moved, says('sent'))).toBe(moved);
    expect(run(moved, says('printed'))).toMatchObject({ state: 'printed', printerId: 'grill' });
  });
});

it('never starts an unmarked attempt after one that its agent did not give up', () => {
  const states = ['delivered', 'printing', 'printed', 'unconfirmed', 'expired', 'released'];
  const steps = fc.array(
    fc.oneof(
      fc.constantFrom(
        'offer',
        cancel,
        { type: 'agent-lost' },
        { type: 'agent-replaced', journal: 'j2' },
        reroute(),
        reroute(false),
        stuck(true),
        stuck(false),
        move(),
        move('grill'),
        move('pass', false),
      ),
      fc
        .tuple(fc.constantFrom(...states), fc.nat(2), fc.boolean())
        .map(([state, attempt, mayStillPrint]) => says(state, { attempt, mayStillPrint })),
    ),
    { maxLength: 20 },
  );
  const property = fc.property(
    steps,
    fc.constantFrom('leave', 'reprint'),
    (events, onUnconfirmed) => {
      let job = { ...offered, onUnconfirmed };
      for (const event of events) {
        const offer =
          job.state === 'queued'
            ? { ...job, state: 'rendered', agentId: 'box', journal: 'j1' }
            : job;
        const next = event === 'offer' ? offer : decide(job, event, now);
        const givenUp = event.report?.state === 'released' && !event.report.mayStillPrint;
        if (next.attempt > job.attempt && job.agentId && !givenUp)
          expect(next.mayHavePrinted).toBe(true);
        const begun = job.state === 'printing' || job.earlier.some(({ started }) => started);
        if (next.attempt > job.attempt && begun) expect(marksOf(next)).not.toEqual([]);
        if (job.mayHavePrinted) expect(['failed', 'expired', 'canceled']).not.toContain(next.state);
        if (isFinal(job.state) && job.state !== 'unconfirmed') expect(next).toBe(job);
        job = next;
      }
    },
  );
  fc.assert(property, { seed: 4, numRuns: 1000 });
});

describe('a lost ticket', () => {
  const doubted = run({ ...printing, reprint: null }, says('unconfirmed'));
  const acknowledge = { type: 'acknowledge', by: 'Front desk' };
  const reprinted = (id) => ({ type: 'reprinted', reprint: { id, by: 'Front desk', at: '' } });

  it('is one that expired, failed or is unconfirmed', () => {
    const failed = { type: 'failed', attempt: 0, reason: 'aborted-by-system', message: '' };
    const ends = [doubted, run(offered, says('expired')), run(rendered, failed)];
    expect(ends.map(({ lost }) => lost)).toEqual([true, true, true]);
    expect(run(rendered, cancel).lost).toBe(false);
  });

  it.for([{ kind: 'action' }, { origin: { notice: true } }])('is never %o', (fields) => {
    expect(run({ ...offered, ...fields }, says('expired')).lost).toBe(false);
  });

  it.for([acknowledge, reprinted('b'), says('printed')])('is cleared by $type', (event) => {
    expect(run(doubted, event).lost).toBe(false);
  });

  it('is not cleared by an acknowledgement that came before the loss', () => {
    expect(run(offered, acknowledge, says('expired'))).toMatchObject({ lost: true });
    expect(run(offered, acknowledge, says('expired'), acknowledge)).toMatchObject({ lost: false });
  });

  it('stays dealt with when its agent returns to say that it never started', () => {
    const job = run(offered, { type: 'agent-lost' }, acknowledge, says('expired'));
    expect(job).toMatchObject({ state: 'expired', lost: false, acknowledgedBy: 'Front desk' });
  });

  it('is not one that a reprint replaced while it still waited', () => {
    expect(run({ ...offered, reprint: null }, reprinted('b'), says('expired'))).toMatchObject({
      state: 'expired',
      lost: false,
      reprint: { id: 'b' },
    });
  });

  it('shows its newest reprint', () => {
    expect(run(doubted, reprinted('b'), reprinted('c'), reprinted('b')).reprint.id).toBe('c');
  });
});
