import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isFinal, marksOf } from './job';
import { decide, TAIL } from './lifecycle';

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
const cancel = { type: 'cancel' };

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

  it('stays past its first byte, unless it opted for copies', () => {
    expect(run(printing, reroute(), reroute(false))).toBe(printing);
  });

  it("is printed on the first printer's word too", () => {
    expect(run(offered, reroute(false), says('printed'))).toMatchObject({
      state: 'printed',
      printerId: 'grill',
    });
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
        if (job.mayHavePrinted) expect(['failed', 'expired', 'canceled']).not.toContain(next.state);
        if (isFinal(job.state) && job.state !== 'unconfirmed') expect(next).toBe(job);
        job = next;
      }
    },
  );
  fc.assert(property, { seed: 4, numRuns: 1000 });
});
