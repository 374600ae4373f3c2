import { describe, expect, it } from 'vitest';
import { bodiesOf, messageOfChange, printNodeOutcome, statesOf } from '.';

const at = (ms) => new Date(Date.UTC(2030, 0, 1) + ms).toISOString();
const steps = (...states) => states.map((state, i) => ({ state, reasons: [], at: at(i * 10) }));

describe("a job's states", () => {
  it.each([
    ['queued rendered delivered printing printed', 'new@0 sent_to_client@20 done@40'],
    [
      'queued delivered queued delivered sent',
      'new@0 sent_to_client@10 new@20 sent_to_client@30 done@40',
    ],
    ['queued printing unconfirmed printed', 'new@0 sent_to_client@10 error@20 done@30'],
    ['queued expired', 'new@0 expired@10'],
    ['queued canceled', 'new@0 deleted@10'],
  ])('%s', (history, shown) => {
    const states = statesOf(7, steps(...history.split(' ')), []);
    expect(states.map(({ state, age }) => `${state}@${age}`).join(' ')).toBe(shown);
  });

  it('tell apart in words what PrintNode calls by one name', () => {
    const messageOf = (state) => statesOf(7, steps('queued', state), [])[1].message;
    expect(messageOf('failed')).toContain('did not print');
    expect(messageOf('unconfirmed')).toContain('may or may not');
    expect(messageOf('printed')).toContain('confirmed');
    expect(messageOf('sent')).toContain('cannot confirm');
  });

  it('end with the reasons and warnings, and keep an age within 31 bits', () => {
    const end = { state: 'expired', reasons: ['job-expired'], at: at(30 * 86_400_000) };
    const [first, last] = statesOf(7, [...steps('queued'), end], ['Page 2 is blank.']);
    expect(first.message).not.toContain('blank');
    expect(last).toMatchObject({
      message: expect.stringMatching(/job-expired\. Page 2 is blank\.$/),
      age: 2 ** 31 - 1,
    });
  });
});

describe('webhooks', () => {
  const event = (type, state) => ({ id: '9', type, at: at(0), subject: 's', data: { state } });

  it.each([
    ['job.queued', 'queued', undefined, 'new'],
    ['job.rendered', 'rendered', 'queued', undefined],
    ['job.printing', 'printing', 'delivered', undefined],
    ['job.printing', 'printing', 'rendered', 'sent_to_client'],
    ['agent.online', undefined, undefined, 'connected'],
    ['agent.offline', undefined, undefined, 'disconnected'],
    ['printer.status', 'idle', undefined, 'connected'],
    ['printer.status', 'stopped', 'idle', undefined],
    ['printer.status', 'offline', 'stopped', 'disconnected'],
  ])('%s (%s) after %s is told as %s', (type, state, before, told) => {
    expect(messageOfChange(event(type, state), 7, before)?.data.state).toBe(told);
  });

  it('split many messages into bodies that a default Express app takes, in order', () => {
    const messages = Array.from({ length: 250 }, (_, id) =>
      messageOfChange(event('job.unconfirmed', 'unconfirmed'), id),
    );
    const bodies = bodiesOf(messages);
    expect(bodies.flatMap((body) => JSON.parse(body))).toEqual(messages);
    expect(Math.max(...bodies.map(({ length }) => length))).toBeLessThan(50_000);
    expect(bodiesOf([])).toEqual([]);
  });

  it('count a success only with its header', () => {
    const errorOf = (headers) => printNodeOutcome({ status: 200, headers, text: '' }).error;
    expect(errorOf({})).toContain('X-PrintNode-Webhook-Status: OK');
    expect(errorOf({ 'x-printnode-webhook-status': 'no' })).toBeDefined();
    expect(errorOf({ 'x-printnode-webhook-status': 'ok' })).toBeUndefined();
  });
});
