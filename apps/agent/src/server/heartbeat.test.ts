import { HEARTBEAT_MS, type PrinterStatus, type Up } from '@tearbar/protocol';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Heartbeat } from './heartbeat';

it('leaves the status out only while the server is known to have it', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  let status: PrinterStatus = { id: 'grill', state: 'idle', reasons: [] };
  let last!: Up<'status'>;
  const journal = { session: { id: 'session' }, setup: { revision: 1, printers: [] } };
  const heartbeat = new Heartbeat(
    journal,
    () => [status],
    (message) => (last = message as Up<'status'>),
  );
  const after = (ms: number): PrinterStatus[] => {
    vi.advanceTimersByTime(ms);
    heartbeat.update();
    return last.printers;
  };

  expect([after(0), after(HEARTBEAT_MS), after(HEARTBEAT_MS)]).toEqual(Array(3).fill([status]));
  const { sequence, wantsReceipt } = last;
  expect(wantsReceipt).toBe(true);
  heartbeat.receipt(sequence);
  expect(after(HEARTBEAT_MS)).toEqual([]);
  expect(after(12 * HEARTBEAT_MS)).toEqual([status]);

  status = { id: 'grill', state: 'stopped', reasons: ['media-empty'] };
  expect(after(0)).toEqual([status]);
  heartbeat.receipt(sequence);
  expect(after(HEARTBEAT_MS)).toEqual([status]);
});
